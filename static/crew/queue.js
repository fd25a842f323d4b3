// The queue as the user sees it, and as a file.
import { byId, copyOf, fill, make, say, tell } from "./dom.js";
import { figure } from "./local.js";
import { editAddress } from "./lists.js";
import * as site from "./site.js";
import { amend, discard, enqueue, entryByKey, held, isDiscardable, isEditable, load, unsent } from "./store.js";
import { outsideForm, sync } from "./sync.js";

const BADGES = { waiting: "warning", sent: "reserved", refused: "alarm" };

export function show() {
  const rank = (entry) => ["refused", "waiting", "sent"].indexOf(entry.state);
  fill(byId("entries"), [...held.entries].sort((one, other) => rank(one) - rank(other) || other.number - one.number).map(line));
  byId("queue-actions").hidden = !unsent().length;
}

export const refresh = show;

function line(entry) {
  const item = copyOf("entry");
  const find = (name) => item.querySelector(`[data-${name}]`);
  const { values = {} } = entry;
  const what = { card: site.cardInWords(values), reading: `${figure(values.hours ?? 0)} h` }[entry.kind];
  const about = entry.card ?? values;
  find("title").textContent = `${held.copy.sites.length > 1 ? `${about.site} ` : ""}${about.machine}: ${say(entry.kind)}`;
  find("detail").textContent = [what, site.when(entry.madeAt), values.note].filter(Boolean).join(" · ");
  Object.assign(find("state"), { textContent: say(entry.state), className: `badge ${BADGES[entry.state]}` });
  tell(find("problems"), ...entry.problems);
  Object.assign(find("open"), { hidden: !entry.url || entry.kind === "photo", href: entry.url ?? "#" });
  Object.assign(find("edit"), { hidden: !isEditable(entry) || entry.kind === "photo", href: editAddress(entry) });
  Object.assign(find("retry"), { hidden: entry.state !== "refused", onclick: () => enqueue([entry]).catch(load) });
  Object.assign(find("discard"), { hidden: !isDiscardable(entry), onclick: () => confirm(say("discard")) && discardWithOwn(entry.key) });
  return item;
}

/** A card takes its photos and its closing with it. */
async function discardWithOwn(key) {
  await load(); // Another tab may have sent it.
  const entry = entryByKey(key);
  if (!entry) return;
  if (!isDiscardable(entry)) return alert(say("tooLate"));
  await discard([entry, ...unsent().filter(({ card }) => entry.kind === "card" && card?.ref === entry.values.ref)]);
}

const asBase64 = (bytes) =>
  new Promise((resolve) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1]);
    reader.readAsDataURL(new Blob([bytes]));
  });

/** The entries stay queued. The server takes each once, by whichever way it comes first. */
async function saveAsFile() {
  const entries = [];
  for (const entry of unsent().filter((one) => !one.photo || byId("with-photos").checked)) {
    await amend(entry, { tried: true });
    entries.push({ ...outsideForm(entry), ...(entry.photo && { photo: await asBase64(entry.photo) }) });
  }
  const savedAt = new Date().toISOString();
  const content = JSON.stringify({ format: "remont-queue", version: 1, user: held.copy.user.name, saved_at: savedAt, entries });
  const href = URL.createObjectURL(new Blob([content], { type: "application/json" }));
  make("a", { href, download: `remont-queue-${savedAt.slice(0, 16).replace(/\D/g, "")}.json` }).click();
}

byId("save-file").addEventListener("click", saveAsFile);
byId("send-now").addEventListener("click", sync);
