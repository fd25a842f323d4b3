// Building the page. Text only ever goes in as text.
export const setup = JSON.parse(document.getElementById("setup").textContent);

export const byId = (id) => document.getElementById(id);

export const say = (phrase, values = {}) => setup.phrases[phrase].replace(/%\((\w+)\)s/g, (_, name) => values[name]);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter(Boolean));
  return element;
}

export const copyOf = (templateId) => byId(templateId).content.firstElementChild.cloneNode(true);

export const address = (view, values = {}) => `#${view}?${new URLSearchParams(values)}`;

/** A row of a list, with a smaller line under its title. */
export function row(tag, properties, title, ...details) {
  const small = details.filter(Boolean).flatMap((detail, at) => (at ? [" · ", detail] : [detail]));
  const body = make(tag, { className: "row-body", ...properties }, make("b", {}, title), " ", make("small", {}, ...small));
  return make("li", {}, body);
}

/** Fills a list, and shows its `.none` neighbour while it is empty. */
export function fill(list, rows) {
  list.replaceChildren(...rows);
  list.hidden = !rows.length;
  if (list.nextElementSibling?.matches(".none")) list.nextElementSibling.hidden = rows.length > 0;
}

export function tell(element, ...lines) {
  element.replaceChildren(...lines.filter(Boolean).map((line) => make("div", {}, line)));
  element.hidden = !element.children.length;
}

/** Something that the user must correct before it can be queued. */
export class Mistake extends Error {
  constructor(phrase, input) {
    const label = input?.labels?.[0]?.textContent;
    super(label ? `${label}: ${say(phrase)}` : say(phrase));
    this.input = input;
  }
}

/** Runs `act` once at a time when the form is sent. Whatever goes wrong is shown, and the form keeps what was typed. */
export function onSend(form, act) {
  let busy = false;
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    if (busy) return;
    busy = true;
    try {
      await act(event.submitter?.value);
    } catch (error) {
      const alert = form.querySelector("[role=alert]");
      tell(alert, error instanceof Mistake ? error.message : say("notStored", { cause: error.message }));
      error.input?.closest("details")?.setAttribute("open", "");
      alert.scrollIntoView({ block: "center" });
    }
    busy = false;
  });
}
