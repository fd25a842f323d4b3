// Choosing a part, and its slot where several are fitted.
import { copyOf, fill, make, row, tell } from "./dom.js";
import { label, matcher, partByCode, partsOf, spareInWords, stock } from "./site.js";

const MOST_SHOWN = 60;
const MOST_SLOT_BUTTONS = 24;

export class PartPicker {
  constructor(holder, onChange = () => {}) {
    holder.append(copyOf("part-picker"));
    this.find = (name) => holder.querySelector(`[data-${name}]`);
    this.onChange = onChange;
    this.find("query").addEventListener("input", () => this.list());
    this.find("query").addEventListener("keydown", (event) => event.key === "Enter" && event.preventDefault());
    this.find("change").addEventListener("click", () => this.choose(null));
    this.find("slots").addEventListener("change", () => this.onChange(false));
  }

  show(machine, { part, slot, replaced = true }) {
    this.machine = machine;
    this.find("query").value = "";
    this.find("replaced").checked = replaced;
    this.choose(partByCode(machine, part), slot);
  }

  values() {
    const slot = this.find("slots").querySelector(":checked, [type=number]")?.value;
    return { part: this.part?.code ?? null, slot: Number(slot) || null, replaced: this.find("replaced").checked };
  }

  list() {
    const matches = matcher(this.find("query").value);
    const parts = partsOf(this.machine).filter((part) => matches(part.text));
    const button = (part) => ({ type: "button", onclick: () => this.choose(part) });
    fill(
      this.find("parts"),
      parts.slice(0, MOST_SHOWN).map((part) => row("button", button(part), part.name, part.code, part.localName, part.drawing)),
    );
  }

  choose(part, slot) {
    this.part = part;
    this.find("choosing").hidden = Boolean(part);
    this.find("chosen").hidden = !part;
    this.find("slot-field").hidden = !(part?.slots > 1);
    this.find("slots").replaceChildren(...(part?.slots > 1 ? this.slotInputs(part.slots, slot) : []));
    if (part) {
      this.find("name").textContent = label(part);
      tell(this.find("spare"), spareInWords(stock().get(part.item)));
    } else {
      this.list();
    }
    this.onChange(true);
  }

  slotInputs(count, chosen) {
    if (count > MOST_SLOT_BUTTONS) {
      const ariaLabel = this.find("slot-field").querySelector("legend").textContent;
      return [make("input", { type: "number", className: "form-control", min: 1, max: count, value: chosen ?? "", ariaLabel })];
    }
    return [...Array.from({ length: count }, (_, at) => at + 1), null].map((slot) => {
      const radio = make("input", { type: "radio", name: "slot", value: slot ?? "", checked: slot === (chosen ?? null) });
      return make("label", { className: "chip" }, radio, String(slot ?? "?"));
    });
  }
}
