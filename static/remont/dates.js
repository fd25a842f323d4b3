// Dates in text inputs, as Romanian and Croatian write them. core/pages/local.py says why they are not date inputs.
const language = document.documentElement.lang;

/** From 2025-03-31 or 2025-03-31T14:30. */
export function spell(iso) {
  const [day, time] = iso.split("T");
  const [y, m, d] = day.split("-");
  const local = language === "hr" ? `${+d}. ${+m}. ${y}.` : `${d}.${m}.${y}`;
  return time ? `${local} ${time}` : local;
}

/** To 2025-03-31T14:30, or null for what is no real day and time. */
export function unspell(text) {
  const match = text.trim().match(/^(\d\d?)[./] ?(\d\d?)[./] ?(\d{4})\.?(?:,? +(\d\d?):(\d\d))?$/);
  if (!match) return null;
  const [d, m, y, hour, minute] = match.slice(1).map((part = "0") => part.padStart(2, "0"));
  const iso = `${y}-${m}-${d}T${hour}:${minute}`;
  return new Date(`${iso}Z`).toJSON()?.startsWith(iso) ? iso : null;
}

/** Lays the browser's own calendar over the end of a text input. */
export function addPicker(input) {
  const picker = Object.assign(document.createElement("input"), { type: input.dataset.picker, tabIndex: -1 });
  const holder = Object.assign(document.createElement("div"), { className: "picked" });
  picker.setAttribute("aria-hidden", "true");
  input.replaceWith(holder);
  holder.append(input, picker);
  picker.addEventListener("click", () => {
    picker.value = (unspell(input.value) ?? "").slice(0, picker.type === "date" ? 10 : 16);
    picker.showPicker?.();
  });
  picker.addEventListener("change", () => {
    input.value = picker.value && spell(picker.value);
    input.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
