import { addPicker } from "./dates.js";
import { shrink } from "./shrink.js";

// The menu button at phone width.
document.querySelector(".menu-toggle")?.addEventListener("click", (event) => {
  const open = document.getElementById("menu").classList.toggle("open");
  event.currentTarget.setAttribute("aria-expanded", open);
});

document.querySelector("[data-print]")?.addEventListener("click", () => window.print());

// At phone width, a list shows only its search box until more filters are asked for.
document.querySelector("[data-unfold]")?.addEventListener("click", (event) => {
  event.currentTarget.form.classList.remove("folded");
  event.currentTarget.remove();
});

function addPickers() {
  document.querySelectorAll(":not(.picked) > [data-picker]:enabled").forEach(addPicker);
}
addPickers();
document.body.addEventListener("htmx:afterSettle", addPickers);

// Photos are shrunk before they are sent. One that this browser cannot read goes as it is, for the server to judge.
document.addEventListener("submit", async (event) => {
  const form = event.target;
  const input = form.querySelector("[data-shrink]");
  if (!input) return;
  event.preventDefault();
  const shrunk = new DataTransfer();
  for (const file of input.files) shrunk.items.add(new File([await shrink(file).catch(() => file)], file.name));
  input.files = shrunk.files;
  form.submit();
});

const logOut = document.getElementById("log-out");
if (!logOut) {
  localStorage.removeItem("remont.leaving");
} else if (localStorage.getItem("remont.leaving") === logOut.dataset.user) {
  logOut.submit(); // This user logged out of the crew app while it had no connection.
} else if (localStorage.getItem(`remont.unsent.${logOut.dataset.user}`)) {
  document.getElementById("unsent").hidden = false;
}
