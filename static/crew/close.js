// Closing a card once its machine runs again.
import { Mistake, address, byId, onSend, say, tell } from "./dom.js";
import { readTime, showTime } from "./local.js";
import { PartPicker } from "./part.js";
import { PhotoPicker } from "./photos.js";
import * as site from "./site.js";
import { enqueue, entryByKey, newKey } from "./store.js";

const form = byId("close-form");
const fields = form.elements;
const parts = new PartPicker(byId("close-part"));
const photos = new PhotoPicker(byId("close-photos"));
let card, place, edited;

export function show(asked) {
  edited = entryByKey(asked.edit);
  card = edited?.card ?? site.cards().find((one) => one.still_down && site.nameOf(one) === asked.card);
  const machine = card && site.machineByCode(card.machine);
  if (!machine) return location.replace("#home");
  place = { code: site.code(), zone: site.zone() };
  tell(form.querySelector("[role=alert]"), ...(edited?.problems ?? []));
  byId("close-machine").textContent = `${site.label(machine)}, ${say("since", { when: site.when(card.failed_at) })}`;
  showTime(fields.restored_at, edited?.values.restored_at ?? Date.now(), place.zone);
  fields.note.value = edited?.values.note ?? "";
  parts.show(machine, edited?.values ?? card);
  photos.clear();
}

onSend(form, async () => {
  const key = edited?.key ?? newKey();
  const values = { ...parts.values(), restored_at: readTime(fields.restored_at, place.zone), note: fields.note.value };
  if (Date.parse(values.restored_at) < Date.parse(card.failed_at)) throw new Mistake("beforeFailure", fields.restored_at);
  const which = { site: place.code, machine: card.machine, ref: card.ref, failed_at: card.failed_at };
  await enqueue([{ ...edited, key, kind: "close", card: which, values }, ...(await photos.entries(which))]);
  location.replace(address("done", { entry: key }));
});
