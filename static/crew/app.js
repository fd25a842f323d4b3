// The crew app: which view is open, and the bar above it.
import * as card from "./card.js";
import * as close from "./close.js";
import { address, byId, make, say, tell } from "./dom.js";
import * as hours from "./hours.js";
import { install } from "./install.js";
import { done, home, jobs, machines, spares } from "./lists.js";
import * as queue from "./queue.js";
import * as scan from "./scan.js";
import { section } from "./site.js";
import { changes, held, open, owner, unsent } from "./store.js";
import { attempt, keepInSync, link, logOut, refresh } from "./sync.js";

const VIEWS = { home, machines, scan, card, close, done, hours, spares, jobs, queue };
const REPORTING = ["machines", "scan", "card", "close", "hours"];
const NOTICES = ["mayNotReport", "siteOffline"];
let current = {};

const loginAddress = () => `/login/?${new URLSearchParams({ next: location.pathname + location.hash })}`;

/** Gives whether the server answered. */
async function changeSite(code) {
  const answered = (await attempt(() => refresh(code))) === "online";
  if (!answered) location.replace(address("home", { notice: "siteOffline" }));
  return answered;
}

async function route() {
  const [, wanted, query] = location.hash.match(/^#?(\w*)\??(.*)/);
  const name = Object.hasOwn(VIEWS, wanted) ? wanted : "home";
  const asked = Object.fromEntries(new URLSearchParams(query));
  if (REPORTING.includes(name) && !held.copy.user.may_report) return location.replace(address("home", { notice: "mayNotReport" }));
  if (asked.site && asked.site !== held.copy.site) {
    if (!(await changeSite(asked.site))) return;
    if (asked.site !== held.copy.site) {
      return location.replace(asked.machine ? address("machines", { unknown: `${asked.site} ${asked.machine}` }) : "#home");
    }
  }
  current.view?.leave?.();
  current = { name, view: VIEWS[name], asked };
  for (const view of document.querySelectorAll("[data-view]")) view.hidden = view.dataset.view !== name;
  current.view.show(asked);
  drawBar();
  scrollTo(0, 0);
  document.querySelector(`[data-view=${name}] h1`).focus();
  upgradeIfIdle();
}

/** A newer app, or one in another language, takes over only at home, where nothing typed can be lost. */
function upgradeIfIdle() {
  if (install.isOutdated && current.name === "home") location.reload();
}

function drawBar() {
  const count = (state) => unsent().filter((entry) => entry.state === state).length;
  const [phrase, state] = count("refused") ? ["refusedCount", "refused"] : count("waiting") ? ["waitingCount", "waiting"] : ["allSent"];
  Object.assign(byId("queue-state"), { textContent: say(phrase, { count: count(state) }), className: state ?? "" });
  byId("offline").hidden = link.state !== "offline" || !held.copy;
  byId("lost").hidden = !current.asked?.lost;
  tell(byId("notice"), NOTICES.includes(current.asked?.notice) && say(current.asked.notice));
  byId("expired").hidden = link.state !== "expired";
  byId("expired").querySelector("a").href = loginAddress();
  if (!held.copy) return;
  const { user, sites, site } = held.copy;
  byId("user-name").textContent = user.name;
  byId("site-name").textContent = section("site")?.name ?? say("noSite");
  byId("simulated").hidden = !section("site")?.simulated;
  byId("site-field").hidden = sites.length < 2;
  byId("site").replaceChildren(...sites.map(([value, name]) => make("option", { value, selected: value === site }, name)));
  for (const element of document.querySelectorAll("[data-reports]")) element.hidden = !(user.may_report && site);
}

async function start() {
  if (owner) await open();
  if (!held.copy) {
    const state = await attempt(refresh);
    if (state === "expired") return location.replace(loginAddress());
    if (!held.copy) return tell(byId("cannot-start"), say("nothingKept"));
  }
  changes.addEventListener("change", () => {
    drawBar();
    current.view?.refresh?.(current.asked);
  });
  addEventListener("hashchange", route);
  addEventListener("app-kept", upgradeIfIdle);
  await route();
  await keepInSync();
}

byId("scan-link").hidden = !navigator.mediaDevices;
byId("site").addEventListener("change", async ({ target }) => {
  if ((await changeSite(target.value)) && current.name === "home") location.replace("#home");
});
byId("log-out").addEventListener("click", async () => {
  if (link.state !== "online" && !confirm(say("logOutOffline"))) return;
  await logOut();
  location.replace("/login/");
});
start().catch((error) => tell(byId("cannot-start"), say("notStored", { cause: error.message })));
