// What the user has typed and dropped. The browser keeps it, on this computer, for the next visit.
import { CACHE_FOLDER } from "./runner.js";

/** @typedef {import("./runner.js").Files} Files */
/**
 * A file, or the pasted cells. `part` holds its --sheet, --cells and --matrix, and `maps` its --map.
 * @typedef {{name: string, key: string, isData: boolean, part: Record<string, string>, maps:
 *   Record<string, string>}} Source
 */

export const PASTED_FILE = "pasted.txt";
export const FORMULA_FILE = "mine.lua";
const STORAGE_NAME = "ammix-my-data-1";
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

/** @param {string} text */
export function announce(text) {
  window.dispatchEvent(new CustomEvent("announcement", { detail: text }));
}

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
  return withStore("readwrite", (store) => store.put(bytes, key));
}

/** Call it after each change. The tab's own copy keeps two tabs apart over a reload. */
export function workChanged() {
  try {
    for (const storage of [sessionStorage, localStorage]) {
      storage.setItem(STORAGE_NAME, JSON.stringify(work));
    }
  } catch {
    warnOfStorage();
  }
  window.dispatchEvent(new Event("workchange"));
}

export function restoreTyping() {
  try {
    const stored = sessionStorage.getItem(STORAGE_NAME) || localStorage.getItem(STORAGE_NAME);
    Object.assign(work, JSON.parse(stored || "{}"));
  } catch {
    warnOfStorage();
  }
}

export async function restoreFiles() {
  await withStore("readonly", (store) => {
    const request = store.openCursor();
    request.onsuccess = () => {
      if (request.result) heldBytes.set(String(request.result.key), request.result.value);
      request.result?.continue();
    };
  });
  const lost = work.sources.filter(({ key }) => key && !heldBytes.has(key));
  work.sources = work.sources.filter((source) => !lost.includes(source));
  for (const { name } of lost) announce(`The browser no longer has ${name}. Drop it again.`);
}

export async function forgetWork() {
  Object.assign(work, emptyWork());
  heldBytes.clear();
  await withStore("readwrite", (store) => store.clear());
  workChanged();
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
  if (heldBytes.delete(source.key)) withStore("readwrite", (store) => store.delete(source.key));
}

/**
 * It takes the place of an earlier file of its name, as it would in a folder.
 * @param {string} fileName
 * @param {Uint8Array} bytes
 * @param {boolean} isData
 */
export async function addSource(fileName, bytes, isData) {
  // The command would take these for an option, a folder, or the end of a file's name in an option.
  const name = freeName(fileName.replace(/^[-.]|[/:]/g, "_"), []);
  const key = `dropped ${Date.now()} ${Math.random()}`;
  await holdBytes(key, bytes);
  const earlier = work.sources.find((source) => source.name === name);
  if (earlier) {
    removeSource(earlier);
    announce(`${name} has replaced the earlier file of that name, with its corrections.`);
  }
  work.sources.push({ name, key, isData, part: {}, maps: {} });
  workChanged();
}

/** @returns {Files} */
export const publishedFiles = () =>
  new Map([...heldBytes].filter(([key]) => key.startsWith(`${CACHE_FOLDER}/`)));

/** @param {Source} source */
export const bytesOf = ({ key }) => heldBytes.get(key) || new TextEncoder().encode(typed("pasted"));

/** @returns {Files} */
export function ownFiles() {
  const files = new Map(work.sources.map((source) => [source.name, bytesOf(source)]));
  if (typed("formula").trim()) files.set(FORMULA_FILE, new TextEncoder().encode(typed("formula")));
  return files;
}
