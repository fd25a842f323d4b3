// The views that only show and lead on: home, machines, spares, jobs, and what follows a card.
import { address, byId, fill, make, row, say, tell } from "./dom.js";
import { fold, inWords, wall } from "./local.js";
import * as site from "./site.js";
import { entryByKey, held } from "./store.js";
import { link } from "./sync.js";

const MOST_FOUND = 50;

const asOf = () => link.state !== "online" && held.copy && say("asOf", { when: site.when(held.copy.heardAt) });

/** A view with a search box, which is emptied whenever the view opens. */
function searchable(input, draw) {
  let asked;
  const refresh = () => draw(input.value.trim(), asked);
  input.addEventListener("input", refresh);
  const show = (values) => {
    asked = values;
    input.value = "";
    refresh();
  };
  return { show, refresh };
}

const redrawn = (draw) => ({ show: draw, refresh: draw });

export const home = redrawn(() => {
  const down = site.cards().filter((card) => card.still_down && site.machineByCode(card.machine));
  const rows = down.map((card) => {
    const href = address("close", { card: site.nameOf(card) });
    const since = say("since", { when: site.when(card.failed_at) });
    return row("a", { href }, site.label(site.machineByCode(card.machine)), site.cardInWords(card), since);
  });
  byId("down").hidden = !rows.length;
  fill(byId("down").querySelector("ul"), rows);
  byId("job-count").textContent = site.section("jobs")?.filter((job) => job.mine).length || "";
});

export const machines = searchable(byId("machine-query"), (query, { edit, unknown }) => {
  const matches = site.matcher(query);
  const opens = (machine, more) => ({ href: address("card", { machine: machine.code, ...(edit && { edit }), ...more }) });
  const found = site.machines().filter((machine) => matches(fold(site.label(machine))));
  const rows = found.map((machine) => row("a", opens(machine), machine.code, machine.name));
  for (const machine of query ? site.machines().filter((one) => !found.includes(one)) : []) {
    if (rows.length >= MOST_FOUND) break;
    const own = fold(site.label(machine));
    for (const part of site.partsOf(machine).filter(({ text }) => matches(`${own} ${text}`)).slice(0, 10)) {
      rows.push(row("a", opens(machine, { part: part.code }), `${machine.code}: ${part.name}`, machine.name, part.code, part.drawing));
    }
  }
  tell(byId("machine-problem"), unknown && say("unknownMachine", { code: unknown }));
  fill(byId("machine-list"), rows);
});

export const spares = searchable(byId("spare-query"), (query) => {
  const matches = site.matcher(query);
  const found = site.items().filter((item) => matches(item.text));
  found.sort((one, other) => Boolean(other.onHand) - Boolean(one.onHand) || one.name.localeCompare(other.name));
  const rows = found.slice(0, MOST_FOUND).map((item) => row("div", {}, item.name || item.code, make("span", {}, item.code, make("br"), site.spareInWords(item))));
  tell(byId("spares-as-of"), asOf());
  fill(byId("spare-list"), rows);
  byId("more-spares").hidden = found.length <= MOST_FOUND;
});

export const jobs = redrawn(() => {
  const today = wall(Date.now(), site.zone()).slice(0, 10);
  const line = (job) => {
    const late = job.due < today;
    const due = job.due && make("span", { className: late ? "alarm" : "" }, say(late ? "overdue" : "due", { when: inWords(job.due) }));
    return row("a", { href: job.url }, job.title, job.machine, due);
  };
  const all = site.section("jobs") ?? [];
  fill(byId("my-jobs"), all.filter((job) => job.mine).map(line));
  fill(byId("free-jobs"), all.filter((job) => !job.mine).map(line));
  tell(byId("jobs-as-of"), asOf());
});

export const done = redrawn((asked) => {
  const entry = entryByKey(asked.entry);
  if (!entry) return location.replace("#home");
  const machine = site.machineByCode((entry.card ?? entry.values).machine);
  const part = site.partByCode(machine, entry.values.part);
  const [phrase, colour] = { sent: ["cardSent", "success"], waiting: ["cardWaiting", "info"], refused: ["cardRefused", "danger"] }[entry.state];
  byId("done-state").className = `alert alert-${colour}`;
  tell(byId("done-state"), say(phrase), ...entry.problems);
  byId("done-title").textContent = machine ? site.label(machine) : "";
  tell(byId("done-spare"), ...(part ? [site.label(part), site.spareInWords(site.stock().get(part.item)), asOf()] : []));
  Object.assign(byId("done-open"), { hidden: !entry.url, href: entry.url ?? "#" });
  Object.assign(byId("done-correct"), { hidden: entry.state !== "refused", href: editAddress(entry) });
});

export function editAddress(entry) {
  const { site: code, machine } = entry.card ?? entry.values;
  return address(entry.kind === "reading" ? "hours" : entry.kind, { site: code, machine, edit: entry.key });
}
