// The failure card. Its four buttons both say how the machine is and send the card.
import { Mistake, address, byId, fill, make, onSend, row, say, tell } from "./dom.js";
import { DRAFT_KEPT_MS, HOUR, figure, isUntouched, readNumber, readTime, showNumber, showTime } from "./local.js";
import { PartPicker } from "./part.js";
import { PhotoPicker } from "./photos.js";
import * as site from "./site.js";
import { enqueue, entryByKey, newKey } from "./store.js";

const form = byId("card-form");
const fields = form.elements;
const parts = new PartPicker(byId("card-part"), (isNewPart) => {
  if (isNewPart) fields.defect_code.value = parts.part?.defect ?? "";
  pointOutTwins();
});
const photos = new PhotoPicker(byId("card-photos"));
// The site is the one at which the form was opened: sister ships share their machines' codes.
let machine, place, edited, openedAt, isSent;

/** A note and photos outlast a slip of the back button, or a look at the spares. */
const isBegun = () => !isSent && !edited && Date.now() - openedAt < DRAFT_KEPT_MS && (fields.note.value || photos.photos.size);

export function show(asked) {
  const wanted = site.machineByCode(asked.machine);
  if (!wanted) return location.replace(address("machines", { ...asked, unknown: asked.machine ?? "" }));
  if (isBegun() && wanted.id === machine.id && !asked.edit) return asked.part && parts.show(machine, asked);
  machine = wanted;
  place = { code: site.code(), zone: site.zone() };
  edited = entryByKey(asked.edit);
  isSent = false;
  openedAt = Date.now();
  const values = edited?.values ?? { part: asked.part, failed_at: openedAt };
  form.reset();
  form.querySelector("details").open = Boolean(edited);
  tell(form.querySelector("[role=alert]"), ...(edited?.problems ?? []));
  byId("card-machine").textContent = site.label(machine);
  byId("card-other").href = address("machines", edited ? { edit: edited.key } : {});
  fields.defect_code.replaceChildren(
    fields.defect_code.firstElementChild,
    ...site.section("site").defects.map(([value, name]) => make("option", { value }, name)),
  );
  for (const name of ["failed_at", "restored_at"]) showTime(fields[name], values[name], place.zone);
  for (const name of ["hours", "quantity"]) showNumber(fields[name], values[name]);
  for (const name of ["note", "cause"]) fields[name].value = values[name] ?? "";
  parts.show(machine, values);
  if (edited) fields.defect_code.value = values.defect_code ?? "";
  const last = site.lastReading(machine);
  byId("card-last").textContent = last ? say("last", { hours: figure(last.hours), when: site.when(last.read_at) }) : "";
  photos.clear();
}

function failedAt() {
  try {
    return readTime(fields.failed_at, place.zone);
  } catch {
    return new Date(openedAt).toISOString();
  }
}

function pointOutTwins() {
  const twins = site.likelyTwins({ ...parts.values(), machine: machine.code, failed_at: failedAt(), ref: edited?.values.ref });
  const rows = twins.slice(0, 3).map((twin) => {
    const action = twin.still_down ? { href: address("close", { card: site.nameOf(twin) }) } : {};
    return row(action.href ? "a" : "div", action, site.cardInWords(twin), site.when(twin.failed_at), twin.still_down && say("stillDown"));
  });
  byId("card-twins").hidden = !rows.length;
  fill(byId("card-twins").querySelector("ul"), rows);
}

/** A stop of a chosen length ends now, unless the time of the failure was given. */
function placeStop(hours) {
  const counted = !edited && isUntouched(fields.failed_at);
  if (counted) showTime(fields.failed_at, openedAt - hours * HOUR, place.zone);
  showTime(fields.restored_at, hours ? Date.parse(failedAt()) + hours * HOUR : null, place.zone);
}

form.addEventListener("change", ({ target }) => {
  if (target.name === "stopped_for") placeStop(Number(target.value));
  if (target.name === "failed_at" && Number(fields.stopped_for.value)) placeStop(Number(fields.stopped_for.value));
  if (["stopped_for", "failed_at"].includes(target.name)) pointOutTwins();
});

// Enter in a field must not press the first of the four buttons.
form.addEventListener("keydown", (event) => event.key === "Enter" && event.target.matches("input") && event.preventDefault());

onSend(form, async (state) => {
  const key = edited?.key ?? newKey();
  const values = {
    site: place.code,
    machine: machine.code,
    ref: `app-${key.slice(0, 20)}`,
    ...parts.values(),
    failed_at: readTime(fields.failed_at, place.zone),
    restored_at: readTime(fields.restored_at, place.zone),
    effect: ["down", "restored"].includes(state) ? "stopped" : state,
    still_down: state === "down",
    hours: readNumber(fields.hours),
    quantity: readNumber(fields.quantity),
    defect_code: fields.defect_code.value,
    cause: fields.cause.value,
    note: fields.note.value,
  };
  if (values.restored_at && values.still_down) throw new Mistake("restoredButDown", fields.restored_at);
  if (state === "none" && Number(fields.stopped_for.value)) throw new Mistake("stoppedButNot");
  if (values.restored_at && values.restored_at < values.failed_at) throw new Mistake("beforeFailure", fields.restored_at);
  await enqueue([{ ...edited, key, kind: "card", values }, ...(await photos.entries(values))]);
  isSent = true;
  location.replace(address("done", { entry: key }));
});
