// Questions about the site, answered from the device's copy and from what it has queued since.
import { make, say } from "./dom.js";
import { HOUR, figure, fold, inWords, wall } from "./local.js";
import { held } from "./store.js";

export const section = (name) => held.copy?.sections[name]?.content;
export const code = () => held.copy?.site;
export const zone = () => section("site")?.timezone;
export const when = (moment) => inWords(wall(moment, zone()));
export const machines = () => section("machines") ?? [];
export const machineByCode = (code) => machines().find((machine) => machine.code === code);
export const label = ({ code, name }) => `${code} ${name}`.trim();

const unpacked = new WeakMap();

function partsOfType(type) {
  const rows = section(`parts-${type}`) ?? [];
  if (!unpacked.has(rows)) {
    const parts = rows.map(([code, name, localName, drawing, slots, item, defect]) => {
      return { code, name, localName, drawing, slots, item, defect, text: fold(`${code} ${name} ${localName} ${drawing}`) };
    });
    unpacked.set(rows, parts);
  }
  return unpacked.get(rows);
}

/** Those that fail most often come first. */
export function partsOf(machine) {
  const usual = section("usual")?.[machine.type] ?? [];
  const rank = (part) => (usual.includes(part.code) ? usual.indexOf(part.code) : usual.length);
  return [...partsOfType(machine.type)].sort((one, other) => rank(one) - rank(other));
}

export const partByCode = (machine, code) => machine && partsOfType(machine.type).find((part) => part.code === code);

/** A test of folded text for all the words of a query. */
export function matcher(query) {
  const words = fold(query).split(/\s+/);
  return (text) => words.every((word) => text.includes(word));
}

export function stock() {
  const names = Object.keys(held.copy?.sections ?? {}).filter((name) => name.startsWith("stock-"));
  const lines = names.flatMap(section).map(([code, name, unit, onHand, bin]) => ({ code, name, unit, onHand, bin }));
  return new Map(lines.map((line) => [line.code, line]));
}

/** Every item that a machine here uses or the store has, with the text that finds it. */
export function items() {
  const found = new Map([...stock()].map(([code, line]) => [code, { ...line, text: fold(`${label(line)} ${line.bin}`) }]));
  for (const type of new Set(machines().map((machine) => machine.type))) {
    const users = machines().filter((machine) => machine.type === type);
    for (const part of partsOfType(type)) {
      const item = found.get(part.item) ?? { code: part.item, name: part.name, onHand: 0, text: fold(part.item) };
      found.set(part.item, { ...item, text: `${item.text} ${part.text} ${fold(users.map(label).join(" "))}` });
    }
  }
  return [...found.values()];
}

export function spareInWords(line) {
  if (!line?.onHand) return make("strong", { className: "alarm" }, say("noSpare"));
  const amount = say("inStore", { quantity: figure(line.onHand), unit: line.unit });
  return make("strong", { className: "good" }, line.bin ? `${amount} · ${say("bin", line)}` : amount);
}

/** The queue's entries of one kind, for this site, that the copy does not show yet. */
const queued = (kind) =>
  held.entries.filter(
    (entry) =>
      entry.kind === kind && (entry.card ?? entry.values).site === code() && !(entry.sentAt <= held.copy.heardAt),
  );

/** Recent and open cards. */
export function cards() {
  const known = section("cards") ?? [];
  const own = queued("card").map((entry) => entry.values);
  const isClosed = (card) => queued("close").some((entry) => nameOf(entry.card) === nameOf(card));
  return [...own.filter((card) => !known.some(({ ref }) => ref === card.ref)), ...known].map((card) => {
    return { ...card, still_down: card.still_down && !isClosed(card) };
  });
}

export const nameOf = (card) => card.ref || `${card.machine} ${card.failed_at}`;

/** The rule of crew.selectors.likely_twins. */
export function likelyTwins(card) {
  const isNear = (other) => Math.abs(Date.parse(other.failed_at) - Date.parse(card.failed_at)) <= section("site").twin_hours * HOUR;
  const agrees = (other) => ["part", "slot"].every((name) => !other[name] || !card[name] || other[name] === card[name]);
  return cards().filter(
    (other) => other.machine === card.machine && other.ref !== card.ref && agrees(other) && (other.still_down || isNear(other)),
  );
}

export function cardInWords(card) {
  const part = partByCode(machineByCode(card.machine), card.part);
  return [part ? label(part) : card.part, card.slot && `#${card.slot}`].filter(Boolean).join(" ") || say("noPart");
}

export function lastReading(machine) {
  const own = queued("reading").filter((entry) => entry.state !== "refused" && entry.values.machine === machine.code);
  return own.at(-1)?.values ?? (machine.read_at ? machine : null);
}
