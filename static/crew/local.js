// Numbers and times in the user's language, and in the site's time zone whatever the device's.
import { addPicker, spell, unspell } from "../remont/dates.js?app";
import { Mistake } from "./dom.js";

const language = document.documentElement.lang;
const isEnglish = language === "en";
const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
export const HOUR = 3_600_000;
export const DRAFT_KEPT_MS = HOUR;

/** Without case and accents, as core.text.fold. */
export const fold = (text) => text.toLowerCase().replaceAll("đ", "d").normalize("NFKD").replace(/\p{M}/gu, "");

export const figure = (value) => value.toLocaleString(language, { maximumFractionDigits: 4 });

export const showNumber = (input, value) => (input.value = String(value ?? "").replace(".", isEnglish ? "." : ","));

/** Null for an empty input. Three digits after the other language's decimal mark could be thousands, and are refused. */
export function readNumber(input) {
  const text = input.value.replace(/\s/g, "");
  const doubtful = (isEnglish ? /^[1-9]\d{0,2},\d{3}$/ : /^[1-9]\d{0,2}\.\d{3}$/).test(text);
  if (text && (doubtful || !/^\d+([.,]\d*)?$/.test(text))) throw new Mistake("notANumber", input);
  return text ? Number(text.replace(",", ".")) : null;
}

/** What the site's clock shows at a moment, as 2025-03-31T14:30. */
export function wall(moment, timeZone) {
  const shape = { year: "numeric", month: "2-digit", day: "2-digit", hour: "2-digit", minute: "2-digit" };
  const parts = new Intl.DateTimeFormat("en", { ...shape, hourCycle: "h23", timeZone }).formatToParts(new Date(moment));
  const { year, month, day, hour, minute } = Object.fromEntries(parts.map(({ type, value }) => [type, value]));
  return `${year}-${month}-${day}T${hour}:${minute}`;
}

function momentOf(shown, timeZone) {
  const asUtc = (text) => Date.parse(`${text}Z`);
  let moment = asUtc(shown);
  // The second round corrects a guess that fell on the other side of a change to summer time.
  for (let round = 0; round < 2; round++) moment += asUtc(shown) - asUtc(wall(moment, timeZone));
  return new Date(moment).toISOString();
}

/** From 2025-03-31 or 2025-03-31T14:30. */
export function inWords(iso) {
  const [y, m, d, time = ""] = iso.split(/[-T]/);
  return isEnglish ? `${+d} ${MONTHS[m - 1]} ${y} ${time}`.trim() : spell(iso);
}

export function showTime(input, moment, timeZone) {
  const shown = moment ? wall(moment, timeZone) : "";
  input.value = isEnglish || !shown ? shown : spell(shown);
  Object.assign(input.dataset, { shown: input.value, moment: moment ? new Date(moment).toISOString() : "" });
}

export const isUntouched = (input) => input.value === input.dataset.shown;

/** Null for an empty input. An untouched one keeps its seconds, and its side of a repeated hour. */
export function readTime(input, timeZone) {
  if (!input.value && !input.required && !input.validity.badInput) return null;
  if (input.value && isUntouched(input)) return input.dataset.moment;
  const shown = isEnglish ? input.value.match(/^\d{4}-.{11}/)?.[0] : unspell(input.value);
  if (!shown) throw new Mistake("notATime", input);
  const moment = momentOf(shown, timeZone);
  if (Date.parse(moment) > Date.now() + 24 * HOUR) throw new Mistake("inFuture", input);
  return moment;
}

for (const input of document.querySelectorAll("[data-picker]")) {
  if (isEnglish) input.type = input.dataset.picker;
  else addPicker(input);
}
