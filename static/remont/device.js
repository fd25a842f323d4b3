// What belongs to this device rather than to a user. It runs before the page is drawn, so that nothing flashes white.
(() => {
  const root = document.documentElement;
  const systemDark = matchMedia("(prefers-color-scheme: dark)");

  function paint() {
    root.dataset.bsTheme = localStorage.getItem("remont.theme") ?? (systemDark.matches ? "dark" : "light");
    document.dispatchEvent(new Event("theme-changed"));
  }

  paint();
  systemDark.addEventListener("change", paint);
  addEventListener("beforeprint", () => {
    root.dataset.bsTheme = "light";
    document.dispatchEvent(new Event("theme-changed"));
  });
  addEventListener("afterprint", paint);
  document.addEventListener("click", ({ target }) => {
    if (!target.closest("[data-theme-toggle]")) return;
    localStorage.setItem("remont.theme", root.dataset.bsTheme === "dark" ? "light" : "dark");
    paint();
  });
})();
