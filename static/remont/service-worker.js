// Opens the crew app from the copy that static/crew/install.js keeps. It stores no page and no data of any user.
const APP = "/crew/";

const fromCopy = async (request, address = request) =>
  (await caches.match(address, { cacheName: "remont-app", ignoreVary: true })) ?? fetch(request);

addEventListener("install", () => self.skipWaiting());
addEventListener("activate", (event) => event.waitUntil(self.clients.claim()));
addEventListener("fetch", (event) => {
  const { request } = event;
  const { pathname } = new URL(request.url);
  if (request.method !== "GET") return;
  if (request.mode === "navigate") {
    event.respondWith(
      pathname === APP ? fromCopy(request, APP) : fetch(request).catch(() => Response.redirect(`${APP}#home?lost=1`)),
    );
  } else if (pathname.startsWith("/static/") && request.cache !== "no-cache") {
    event.respondWith(fromCopy(request));
  }
});
