// The menu button at phone width.
document.querySelector(".menu-toggle")?.addEventListener("click", (event) => {
  const open = document.getElementById("menu").classList.toggle("open");
  event.currentTarget.setAttribute("aria-expanded", open);
});

document.querySelector("[data-print]")?.addEventListener("click", () => window.print());
