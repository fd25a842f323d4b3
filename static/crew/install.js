// Keeping the app's own files on the device, for the service worker to open. Browsers allow this only over HTTPS.
import { setup } from "./dom.js";

export const install = { isOutdated: false };

export async function keepApp(version) {
  if (!navigator.serviceWorker) return;
  const copy = await caches.open("remont-app");
  if (localStorage.getItem("remont.version") !== version || !(await copy.match(setup.files[0], { ignoreVary: true }))) {
    // A newer page may name other files than this one does.
    const fresh = (file) => new Request(file, { cache: "no-cache" });
    const page = version === setup.version ? null : await (await fetch(fresh(setup.files[0]))).text();
    const { files } = page
      ? JSON.parse(new DOMParser().parseFromString(page, "text/html").getElementById("setup").textContent)
      : setup;
    await copy.addAll(files.map(fresh)); // All of them or none.
    localStorage.setItem("remont.version", version);
  }
  await navigator.serviceWorker.register("/service-worker.js");
  await navigator.serviceWorker.ready;
  install.isOutdated = version !== setup.version;
  document.documentElement.dataset.kept = "yes";
  dispatchEvent(new Event("app-kept"));
}
