// What this device keeps for one user: the queue, and a copy of a site. Each user has a database of their own.
import { say } from "./dom.js";

export const cookie = (name) => document.cookie.match(`(?:^|; )${name}=([^;]*)`)?.[1];

// The server sets this cookie at login and drops it at logout. It outlasts the login itself.
export const owner = cookie("remont_user");
export const changes = new EventTarget();
export const held = { entries: [], copy: null };

const SENT_KEPT_MS = 3 * 24 * 3_600_000;
let database;

const outcome = (request) =>
  new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });

/** Runs `act` in one transaction, and resolves once that is on the disk. */
async function write(name, act) {
  const transaction = database.transaction(name, "readwrite", { durability: "strict" });
  const done = new Promise((resolve, reject) => {
    transaction.oncomplete = resolve;
    transaction.onabort = () => reject(transaction.error);
  });
  const [result] = await Promise.all([act(transaction.objectStore(name)), done]);
  await load();
  return result;
}

export async function open() {
  const request = indexedDB.open(`remont-${owner}`, 1);
  request.onupgradeneeded = () => {
    request.result.createObjectStore("entries", { keyPath: "number", autoIncrement: true });
    request.result.createObjectStore("copies");
  };
  database = await outcome(request);
  held.copy = await outcome(database.transaction("copies").objectStore("copies").get("site"));
  await load();
  await discard(held.entries.filter((entry) => entry.sentAt < Date.now() - SENT_KEPT_MS));
}

/** Reads the queue again, since another tab may have changed it. */
export async function load() {
  held.entries = await outcome(database.transaction("entries").objectStore("entries").getAll());
  if (unsent().length) localStorage.setItem(`remont.unsent.${owner}`, "yes");
  else localStorage.removeItem(`remont.unsent.${owner}`);
  changes.dispatchEvent(new Event("change"));
}

export const unsent = () => held.entries.filter((entry) => entry.state !== "sent");

export const entryByKey = (key) => held.entries.find((entry) => entry.key === key);

export const newKey = () =>
  Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");

/** An entry that may have reached the server must stay as it is, or its correction would be taken for a repeat. */
export const isEditable = (entry) => entry.state === "refused" || (entry.state === "waiting" && !entry.tried);

/** One that the server keeps failing on could otherwise never leave the queue. */
export const isDiscardable = (entry) => isEditable(entry) || entry.problems.length > 0;

/** Queues new entries, and replaces those that have a `number`: all of them, or none. */
export async function enqueue(entries) {
  navigator.storage?.persist?.();
  await write("entries", async (store) => {
    for (const { number } of entries.filter((entry) => entry.number)) {
      const stored = await outcome(store.get(number));
      if (stored && !isEditable(stored)) throw new Error(say("tooLate"));
    }
    for (const entry of entries) {
      store.put({ key: newKey(), madeAt: Date.now(), ...entry, state: "waiting", tried: false, problems: [] });
    }
  });
  changes.dispatchEvent(new Event("queued"));
}

/** Changes a stored entry and gives it, unless it is gone or no longer passes `test`. */
export const amend = (entry, news, test = () => true) =>
  write("entries", async (store) => {
    const stored = await outcome(store.get(entry.number));
    if (!stored || !test(stored)) return null;
    store.put(Object.assign(stored, news));
    return stored;
  });

export const discard = (entries) => write("entries", (store) => entries.forEach((entry) => store.delete(entry.number)));

export async function keepCopy(copy) {
  held.copy = copy;
  await write("copies", (store) => outcome(store.put(copy, "site")));
}
