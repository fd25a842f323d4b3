// The hour meters of all machines on one screen.
import { Mistake, byId, fill, make, onSend, say, tell } from "./dom.js";
import { DRAFT_KEPT_MS, HOUR, figure, inWords, readNumber, readTime, showNumber, showTime, wall } from "./local.js";
import * as site from "./site.js";
import { enqueue, entryByKey } from "./store.js";

// As maintenance.meter.SLACK_HOURS.
const SLACK_HOURS = 24;
const form = byId("hours-form");
let place, edited, typedAt;

/** The figures outlast a slip of the back button. */
const isBegun = () => !edited && Date.now() - typedAt < DRAFT_KEPT_MS && place.code === site.code();

form.addEventListener("input", () => (typedAt = Date.now()));

export function show(asked) {
  if (isBegun() && !asked.edit) return;
  place = { code: site.code(), zone: site.zone() };
  edited = entryByKey(asked.edit);
  typedAt = undefined;
  const machines = edited ? [site.machineByCode(edited.values.machine) ?? { code: edited.values.machine, name: "" }] : site.machines();
  tell(form.querySelector("[role=alert]"), ...(edited?.problems ?? []));
  showTime(form.elements.read_at, edited?.values.read_at ?? Date.now(), place.zone);
  fill(byId("meters"), machines.map(meter));
}

function meter(machine, at) {
  const last = edited ? machine.read_at && machine : site.lastReading(machine);
  const input = make("input", { id: `meter-${at}`, className: "form-control", inputMode: "decimal", autocomplete: "off" });
  const warning = make("small", { className: "alarm" });
  input.dataset.machine = machine.code;
  showNumber(input, edited?.values.hours);
  input.addEventListener("change", () => (warning.textContent = doubtAbout(input, last)));
  const lastInWords = last ? say("last", { hours: figure(last.hours), when: inWords(wall(last.read_at, place.zone).slice(0, 10)) }) : say("neverRead");
  const name = make("label", { htmlFor: input.id }, site.label(machine));
  return make("li", { className: "meter" }, make("div", {}, name, make("small", {}, lastInWords), warning), input);
}

/** Only a warning: the server judges, and the last figure that this device knows may have been corrected. */
function doubtAbout(input, last) {
  try {
    const hours = readNumber(input);
    const passed = last && (Date.parse(readTime(form.elements.read_at, place.zone)) - Date.parse(last.read_at)) / HOUR;
    if (hours === null || !last || passed < 0) return "";
    return hours < last.hours ? say("belowLast") : hours - last.hours > passed + SLACK_HOURS ? say("tooMany") : "";
  } catch (mistake) {
    return mistake.message;
  }
}

// Enter moves on to the next meter.
form.addEventListener("keydown", (event) => {
  const next = event.key === "Enter" && event.target.closest(".meter")?.nextElementSibling;
  if (!next) return;
  event.preventDefault();
  next.querySelector("input").focus();
});

onSend(form, async () => {
  const read_at = readTime(form.elements.read_at, place.zone);
  const readings = [...form.querySelectorAll("[data-machine]")]
    .map((input) => ({ site: place.code, machine: input.dataset.machine, read_at, hours: readNumber(input) }))
    .filter(({ hours }) => hours !== null);
  if (!readings.length) throw new Mistake("noReadings");
  await enqueue(readings.map((values) => ({ ...edited, kind: "reading", values })));
  typedAt = undefined;
  location.replace("#queue");
});
