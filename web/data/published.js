// The published measurements. Their button is the page's only use of the network.
import { buttonFor, element } from "../elements.js";
import { announce } from "./activity.js";
import { renew, tickBox } from "./fields.js";
import { CACHE_FOLDER, dataHost, reader } from "./runner.js";
import { holdBytes, publishedFiles, work, workChanged } from "./work.js";

/** @typedef {import("./readings.js").Row} Row */

/** @type {Record<string, string>} */
const KIND_TITLES = { vle: "Vapour-liquid equilibrium", cp: "Heat capacity" };

/** @type {{sets: Row[], files: Row[]}} */
const catalogue = { sets: [], files: [] };
const setList = element("div", { id: "published-sets" });
const isHere = (/** @type {Row} */ row) => row.here === "yes";
const measuredSets = () => catalogue.sets.filter(({ origin }) => origin !== "correlation");

export async function listPublished() {
  const [sets, files] = await Promise.all(
    ["list", "files"].map((action) => reader.table(["data", action], publishedFiles())),
  );
  if (sets.rows.length && files.rows.length) {
    Object.assign(catalogue, { sets: sets.rows, files: files.rows });
  }
  showSets();
}

/**
 * Hands a file to `ammix data add`, which knows a published one by its checksum.
 * @param {Uint8Array} bytes
 */
export async function isTakenAsPublished(bytes) {
  const files = new Map([["copy", bytes]]);
  const { code, written } = await reader.run({ words: ["data", "add", "copy"], files });
  const cached = [...written].filter(([path]) => path.startsWith(CACHE_FOLDER));
  await Promise.all(cached.map(([path, content]) => holdBytes(path, content)));
  return code === 0;
}

/**
 * Ticks the sets that `add` brings.
 * @param {() => Promise<unknown>} add
 */
export async function tickingNewSets(add) {
  const namesHere = () => measuredSets().filter(isHere).map(({ set }) => String(set));
  await listPublished();
  const before = namesHere();
  await add();
  await listPublished();
  const added = namesHere().filter((name) => !before.includes(name));
  work.sets = [...new Set([...work.sets, ...added])];
  workChanged();
}

/**
 * No more is read than the file should have.
 * @param {Row} file
 * @param {AbortSignal} signal
 */
async function fetched({ address, bytes }, signal) {
  const reply = await fetch(address, {
    signal,
    credentials: "omit",
    referrerPolicy: "no-referrer",
  });
  if (!reply.ok || !reply.body) throw new Error(`the server answered ${reply.status}`);
  const content = new Uint8Array(bytes);
  const stream = reply.body.getReader();
  for (let length = 0, piece; (piece = (await stream.read()).value); length += piece.length) {
    if (length + piece.length > bytes) {
      await stream.cancel();
      throw new Error(`it is larger than the ${bytes} bytes of the file`);
    }
    content.set(piece, length);
  }
  return content;
}

/**
 * @param {AbortSignal} signal
 * @param {(text: string) => void} show
 */
export async function fetchPublished(signal, show) {
  await listPublished();
  const wanted = catalogue.files.filter((file) => !isHere(file));
  let arrived = 0;
  for (const [i, file] of wanted.entries()) {
    show(`getting file ${i + 1} of ${wanted.length}`);
    try {
      const isTaken = await isTakenAsPublished(await fetched(file, signal));
      if (!isTaken) throw new Error("its checksum is not that of the published file");
      arrived++;
    } catch (error) {
      if (signal.aborted) break;
      const isOfHost = error instanceof TypeError; // so the other files would fare no better
      const reason = isOfHost ? "there is no connection" : /** @type {Error} */ (error).message;
      announce(`${file.address} could not be fetched: ${reason}.`);
      if (isOfHost) break;
    }
  }
  await listPublished();
  announce(
    `${arrived} of ${wanted.length} missing files have arrived. ${
      arrived < wanted.length
        ? "You can fetch the others by hand, and drop them here."
        : "Tick the sets that you want."
    }`,
  );
}

/**
 * One box for one or several sets.
 * @param {string} id
 * @param {string} text
 * @param {Row[]} rows
 */
function setsBox(id, text, rows) {
  const names = rows.filter(isHere).map(({ set }) => String(set));
  const isTicked = names.length > 0 && names.every((name) => work.sets.includes(name));
  const label = tickBox(id, text, isTicked, (isOn) => {
    work.sets = [...work.sets.filter((name) => !names.includes(name)), ...(isOn ? names : [])];
  });
  label.querySelector("input")?.toggleAttribute("disabled", names.length === 0);
  return label;
}

/** @param {string} kind */
function kindGroup(kind) {
  const sets = catalogue.sets.filter((row) => row.kind === kind);
  const title = KIND_TITLES[kind] || kind[0].toUpperCase() + kind.slice(1);
  return element(
    "fieldset",
    {},
    element("legend", {}, setsBox(`kind-${kind}`, title, sets)),
    ...sets.map((row) =>
      setsBox(
        `set-${row.set}`,
        `${row.set} (${row.points} points, ${row.origin}): ${row.citation}`,
        [row],
      )
    ),
  );
}

export function showSets() {
  const links = catalogue.files.filter((file) => !isHere(file)).map(({ address, licence }) =>
    element(
      "li",
      {},
      element(
        "a",
        { href: address, target: "_blank", rel: "noreferrer" },
        decodeURIComponent(address.split("/").pop()),
      ),
      ` (licence: ${licence})`,
    )
  );
  renew(setList, [
    setsBox("all-sets", "All but those that come from a correlation", measuredSets()),
    ...[...new Set(catalogue.sets.map(({ kind }) => kind))].map(kindGroup),
    ...(links.length ? [element("p", {}, "These files are not here yet:")] : []),
    element("ul", {}, ...links),
  ]);
}

/** @param {(button: HTMLButtonElement) => void} startFetching */
export function publishedPart(startFetching) {
  const count = element("span", { id: "published-count" });
  window.addEventListener("workchange", () => {
    count.textContent = work.sets.length ? ` (${work.sets.length} ticked)` : "";
  });
  return element(
    "details",
    { id: "published" },
    element("summary", { id: "published-summary" }, "Published measurements", count),
    element(
      "p",
      {},
      "The page does not hold them. Drop their files like any other, or press this button. ",
      buttonFor("fetch", `Fetch them from ${new URL(dataHost()).host}`, startFetching),
    ),
    setList,
  );
}
