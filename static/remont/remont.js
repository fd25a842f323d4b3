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
