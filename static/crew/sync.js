// Talking to the server. An entry leaves the queue only when the server has said that it has it.
import { say } from "./dom.js";
import { keepApp } from "./install.js";
import { amend, changes, cookie, held, keepCopy, load, owner, unsent } from "./store.js";

const RETRY_MS = 15_000;
const PATIENCE_MS = 120_000;
const PHOTO_PATIENCE_MS = 900_000;

/** `state` is "unknown", "online", "offline" or "expired". */
export const link = { state: "unknown" };

class LoginExpired extends Error {}

async function ask(path, options = {}) {
  const reply = await fetch(path, { signal: AbortSignal.timeout(PATIENCE_MS), ...options });
  if (reply.status === 401) throw new LoginExpired();
  return reply;
}

const post = (path, body, more) =>
  ask(path, { method: "POST", body, headers: { "X-CSRFToken": cookie("csrftoken") }, ...more });

/** With no connection it ends on this device now, and on the server as soon as there is one. */
export async function logOut() {
  localStorage.setItem("remont.leaving", owner ?? localStorage.getItem("remont.leaving"));
  document.cookie = "remont_user=; Max-Age=0; Path=/";
  const reply = await post("/logout/", null, { redirect: "manual", signal: AbortSignal.timeout(5000) }).catch(() => null);
  if (reply?.type === "opaqueredirect") localStorage.removeItem("remont.leaving");
}

export async function refresh(chosen) {
  const before = held.copy?.site;
  const kept = held.copy?.sections ?? {};
  const query = new URLSearchParams({ site: chosen ?? before ?? "", held: Object.values(kept).map(({ digest }) => digest).join(".") });
  const askedAt = Date.now();
  const { sections, version, ...reply } = await (await ask(`/crew/site/?${query}`)).json();
  if (reply.user.key === localStorage.getItem("remont.leaving")) {
    await logOut();
    throw new LoginExpired();
  }
  if (reply.user.key !== owner) {
    location.reload(); // Someone else has logged in, and the reply has set the cookie that says who.
    throw new Error("another user");
  }
  if (!chosen && held.copy?.site !== before) return; // A slow reply must not undo the choice of another site.
  for (const [name, section] of Object.entries(sections)) section.content ??= kept[name].content;
  await keepCopy({ ...reply, sections, heardAt: askedAt });
  keepApp(version).catch(() => {}); // The next refresh tries again.
}

export const outsideForm = ({ key, kind, values, card }) => ({ key, kind, values, card });

const isWaiting = (entry) => entry.state === "waiting";

/** A photo or a closing waits for its card. */
const waitsForCard = ({ card }) => card?.ref && unsent().some((entry) => entry.values?.ref === card.ref);

async function send(entry) {
  const body = new FormData();
  body.set("user", owner);
  body.set("entry", JSON.stringify(outsideForm(entry)));
  if (entry.photo) body.set("photo", new Blob([entry.photo]), "photo.jpg");
  const reply = await post("/crew/send/", body, entry.photo && { signal: AbortSignal.timeout(PHOTO_PATIENCE_MS) });
  // The server's trouble: this entry is tried again later, and holds up no other.
  if (!reply.ok) return amend(entry, { problems: [say("serverTrouble", reply)] }, isWaiting);
  const { state, url, problems } = await reply.json();
  if (state === "sent") await amend(entry, { state, url, sentAt: Date.now(), photo: null, problems: [] });
  if (state === "refused") await amend(entry, { state, problems }, isWaiting);
}

async function round() {
  // Asking first means that, with no connection, no entry counts as tried, and each can still be corrected.
  await refresh();
  link.state = "online";
  const waiting = held.entries.filter(isWaiting).sort((one, other) => Boolean(one.photo) - Boolean(other.photo));
  let sent = false;
  for (const queued of waiting) {
    const entry = !waitsForCard(queued) && (await amend(queued, { tried: true }, isWaiting));
    if (entry) await send(entry);
    sent ||= Boolean(entry);
  }
  if (sent) await refresh();
}

/** Gives the link's state after `act`. */
export async function attempt(act) {
  try {
    await act();
    link.state = "online";
  } catch (error) {
    link.state = error instanceof LoginExpired ? "expired" : "offline";
  }
  changes.dispatchEvent(new Event("change"));
  return link.state;
}

let running = null;
let again = false;

export function sync() {
  again = Boolean(running);
  running ??= attempt(round).finally(() => {
    running = null;
    if (again) sync();
  });
  return running;
}

export function keepInSync() {
  changes.addEventListener("queued", sync);
  addEventListener("online", sync);
  document.addEventListener("visibilitychange", async () => {
    if (document.hidden) return;
    if (cookie("remont_user") !== owner) return location.reload();
    await load();
    sync();
  });
  setInterval(() => {
    const hasWork = held.entries.some((entry) => isWaiting(entry) && !waitsForCard(entry));
    if (!running && (hasWork || link.state === "offline")) sync();
  }, RETRY_MS);
  return sync();
}
