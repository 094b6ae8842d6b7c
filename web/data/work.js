// What the user has typed and dropped. The browser keeps it, on this computer, for the next visit.
// All tabs show the same work, so that none can overwrite what another holds.
import { announce } from "./activity.js";
import { CACHE_FOLDER } from "./runner.js";

/** @typedef {import("./runner.js").Files} Files */
/**
 * A file, or the pasted cells. `part` holds its --sheet, --cells and --matrix, with a line for each
 * value, and `maps` its --map.
 * @typedef {{name: string, key: string, isData: boolean, part: Record<string, string>, maps:
 *   Record<string, string>}} Source
 */

export const PASTED_FILE = "pasted.txt";
export const FORMULA_FILE = "mine.lua";
const STORAGE_NAME = "ammix-my-data-1";
const SETTINGS_NAME = "ammix-my-settings-1";
const TAKEN_NAMES = [PASTED_FILE, FORMULA_FILE, CACHE_FOLDER, "comparison", "fit", "survey"];

const emptyWork = () => ({
  /** @type {Source[]} */ sources: [],
  /** @type {string[]} */ sets: [],
  texts: /** @type {Record<string, string>} */ ({}), // by the names of their fields
  ticks: /** @type {Record<string, boolean>} */ ({}),
});

export const work = emptyWork();
export const typed = (/** @type {string} */ name) => work.texts[name] || "";

/**
 * The bytes of dropped files by their keys, and of published ones by their paths.
 * @type {Files}
 */
const heldBytes = new Map();
/** @type {Promise<IDBDatabase> | undefined} */
let database;
export let filesRestored = Promise.resolve();
let storedText = "";
/** @type {string[]} */
let storedKeys = [];

const warnOfStorage = () =>
  announce("This browser cannot store all your input, so a reload would lose some of it.");

/**
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => void} use
 */
async function withStore(mode, use) {
  try {
    database = database || new Promise((resolve, reject) => {
      const request = indexedDB.open(STORAGE_NAME);
      request.onupgradeneeded = () => request.result.createObjectStore("files");
      request.onsuccess = () => resolve(request.result);
      request.onerror = reject;
    });
    const transaction = (await database).transaction("files", mode);
    use(transaction.objectStore("files"));
    await new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = reject;
    });
  } catch {
    warnOfStorage();
  }
}

/**
 * @param {string} key
 * @param {Uint8Array} bytes
 */
export function holdBytes(key, bytes) {
  heldBytes.set(key, bytes);
  return withStore("readwrite", (store) => {
    store.put(bytes, key).onsuccess = () => storedKeys.push(key);
  });
}

/** Call it after each change. */
export function workChanged() {
  try {
    storedText = JSON.stringify(work);
    localStorage.setItem(STORAGE_NAME, storedText);
  } catch {
    storedText = storedValue(STORAGE_NAME);
    warnOfStorage();
  }
  window.dispatchEvent(new Event("workchange"));
}

/** @param {string} name */
function storedValue(name) {
  try {
    const text = localStorage.getItem(name) || "{}";
    JSON.parse(text); // a damaged one counts as none
    return text;
  } catch {
    return "{}";
  }
}

/** Takes over what an earlier visit or another tab has stored. Returns whether that was news. */
export function restoreTyping() {
  const text = storedValue(STORAGE_NAME);
  if (text === storedText) return false;
  storedText = text;
  Object.assign(work, emptyWork(), JSON.parse(text));
  return true;
}

export function restoreFiles() {
  return filesRestored = withStore("readonly", (store) => {
    const listing = store.getAllKeys();
    listing.onsuccess = () => {
      const keys = listing.result.map(String);
      for (const key of storedKeys) if (!keys.includes(key)) heldBytes.delete(key);
      storedKeys = keys;
      for (const key of keys.filter((key) => !heldBytes.has(key))) {
        const request = store.get(key);
        request.onsuccess = () => heldBytes.set(key, request.result);
      }
    };
  });
}

/** Only at the start, since later another tab may be ahead of this one. */
export function dropLostFiles() {
  const lost = work.sources.filter(({ key }) => key && !heldBytes.has(key));
  work.sources = work.sources.filter((source) => !lost.includes(source));
  for (const { name } of lost) announce(`The browser no longer has ${name}. Drop it again.`);
}

/** The models, units and datum live in the address. These are for a visit that names none. */
export const earlierSettings = () => JSON.parse(storedValue(SETTINGS_NAME));

/** @param {object} settings */
export function keepSettings(settings) {
  try {
    localStorage.setItem(SETTINGS_NAME, JSON.stringify(settings));
  } catch {
    // The address still has them.
  }
}

export async function forgetWork() {
  Object.assign(work, emptyWork());
  heldBytes.clear();
  await withStore("readwrite", (store) => store.clear());
  workChanged();
  keepSettings({});
}

/**
 * A name like this that no file has.
 * @param {string} name
 * @param {string[]} [taken]
 */
export function freeName(name, taken = work.sources.map((source) => source.name)) {
  let free = name;
  for (let count = 2; [...TAKEN_NAMES, ...taken].includes(free); count++) {
    free = name.replace(/(\.[^.]*)?$/, `-${count}$1`);
  }
  return free;
}

/** @param {Source} source */
export function removeSource(source) {
  work.sources = work.sources.filter((other) => other !== source);
  releaseBytes(source.key);
}

/** @param {string} key */
function releaseBytes(key) {
  if (heldBytes.delete(key)) withStore("readwrite", (store) => store.delete(key));
}

/**
 * It takes the place of an earlier file of its name, as it would in a folder, and its corrections.
 * @param {string} name
 * @param {Uint8Array} bytes
 * @param {boolean} isData
 */
export async function addSource(name, bytes, isData) {
  const key = `dropped ${Date.now()} ${Math.random()}`;
  await holdBytes(key, bytes);
  const earlier = work.sources.find((source) => source.name === name);
  if (earlier) {
    releaseBytes(earlier.key);
    earlier.key = key;
    announce(`${name} has replaced the earlier file of that name.`);
  } else {
    work.sources.push({ name, key, isData, part: {}, maps: {} });
  }
  workChanged();
}

/** @returns {Files} */
export const publishedFiles = () =>
  new Map([...heldBytes].filter(([key]) => key.startsWith(`${CACHE_FOLDER}/`)));

/** @param {Source} source */
export const bytesOf = ({ key }) =>
  key ? heldBytes.get(key) || new Uint8Array() : new TextEncoder().encode(typed("pasted"));

/** @returns {Files} */
export function ownFiles() {
  const files = new Map(work.sources.map((source) => [source.name, bytesOf(source)]));
  if (typed("formula").trim()) files.set(FORMULA_FILE, new TextEncoder().encode(typed("formula")));
  return files;
}
