// Asks the command how it reads each file, with the user's corrections.
import { chosenUnits } from "../address.js";
import { announce } from "./activity.js";
import { NOT_FINISHED, reader } from "./runner.js";
import { offersIn, wordsOf } from "./words.js";
import { bytesOf, typed, work, workChanged } from "./work.js";

/** @typedef {import("./work.js").Source} Source */
/** @typedef {Record<string, any>} Row */
/**
 * @typedef {{columns: Row[], rows: Row[], rowCount: number, sheets: [string, string][], messages:
 *   import("./runner.js").Message[]}} Reading
 */

const SHOWN_ROWS = 3;
const READING_OPTION =
  /^--(map|decimal|data-units|sheet|cells|matrix|atmosphere|visible-only)(=|$)/;
// No workbook may name a sheet so, and the refusal lists those that it has.
const NO_SUCH_SHEET = "?";

/**
 * By the files' names.
 * @type {Map<string, {question: string, content: string, reading?: Reading}>}
 */
const readings = new Map();
export const readingOf = (/** @type {Source} */ source) => readings.get(source.name)?.reading;
export const valuesIn = (text = "") => text.split("\n").filter(Boolean);

/**
 * @param {Source} source
 * @param {boolean} isNamed whether each option says which file it is for
 */
export function optionsOf({ name, part, maps }, isNamed) {
  const prefix = isNamed ? `${name}:` : "";
  return [
    ...Object.entries(part).flatMap(([option, text]) =>
      valuesIn(text).flatMap((value) => [`--${option}`, prefix + value])
    ),
    ...Object.entries(maps).flatMap(([column, text]) => ["--map", `${prefix}${column}=${text}`]),
  ];
}

/** Those of the further options that bear on reading. */
function typedReadingOptions() {
  const words = wordsOf(typed("options-of-all"));
  const takesNext = (word = "") => READING_OPTION.test(word) && !/=|visible-only/.test(word);
  return words.filter((word, i) => READING_OPTION.test(word) || takesNext(words[i - 1]));
}

/**
 * By its number, unless the file has several tables, where that would name a column of each.
 * @param {Row[]} columns
 * @param {Row} column
 */
export function mapKeyOf(columns, { table, column, heading }) {
  return columns.every((other) => other.table === table) ? String(column) : String(heading);
}

/**
 * Takes an option that a message offers, or that the user chose.
 * @param {Source} source
 * @param {string} option
 * @param {string} value
 */
export function correct(source, option, value) {
  if (option === "decimal") {
    work.texts["options-of-all"] = `${typed("options-of-all")} --decimal ${value}`.trim();
  } else if (option === "map") {
    const [, name, text] = /^(.*)=(.*)$/s.exec(value) || [];
    const columns = readingOf(source)?.columns || [];
    const named = columns.find(({ heading }) => heading === name);
    const key = named && !/^\d+$/.test(name) ? mapKeyOf(columns, named) : name;
    if (text) source.maps[key] = text;
    else delete source.maps[key];
  } else {
    const isSheetAdded = option === "sheet" && valuesIn(value).length > 1;
    source.part[option] = value;
    if (!isSheetAdded) source.maps = {}; // they were for other columns
  }
  workChanged();
}

/**
 * @param {Source} source
 * @param {string[]} options
 * @param {Reading} [earlier] of the same content
 * @returns {Promise<Reading>}
 */
async function read(source, options, earlier) {
  const files = new Map([[source.name, bytesOf(source)]]);
  const ask = (/** @type {string} */ action, /** @type {string[]} */ ...words) =>
    reader.table(["data", action, source.name, ...words], files);
  const listed = await ask("columns", ...options, "--units", chosenUnits());
  const isOneTable = new Set(listed.rows.map(({ table }) => table)).size === 1;
  const isAnyRead = listed.rows.some(({ state }) => state === "read");
  const whole = isOneTable && isAnyRead && await ask("read", ...options, "--units", chosenUnits());
  const isStopped = [listed, whole].some((asked) => asked && asked.code === NOT_FINISHED);
  const mayHaveSheets = /^(PK|.{0,4}<)/s.test(String.fromCharCode(...bytesOf(source).slice(0, 5)));
  const sheets = earlier?.sheets ||
    (mayHaveSheets && !isStopped ? (await ask("columns", "--sheet", NO_SUCH_SHEET)).messages : [])
      .flatMap(({ text }) => offersIn(text)).filter(({ option }) => option === "sheet")
      .map(({ value, remark }) => /** @type {[string, string]} */ ([value, value + remark]));
  // A correction that is refused must not take away the list that would undo it.
  const isRefused = !listed.rows.length && !isStopped && options.includes("--map");
  const plain = isRefused && await ask("columns", ...optionsOf({ ...source, maps: {} }, false));
  return {
    columns: plain ? plain.rows : listed.rows,
    rows: whole ? whole.rows.slice(0, SHOWN_ROWS) : [],
    rowCount: whole ? whole.rows.length : 0,
    sheets,
    messages: [...listed.messages, ...(whole ? whole.messages : [])],
  };
}

/**
 * Reads a file anew if anything has changed that bears on it.
 * @param {Source} source
 */
export async function updateReading(source) {
  const options = [...optionsOf(source, false), ...typedReadingOptions()];
  const content = source.key || typed("pasted");
  const question = JSON.stringify([options, chosenUnits(), content]);
  const earlier = readings.get(source.name);
  if (earlier?.question === question) return;
  const own = { question, content, reading: earlier?.reading };
  readings.set(source.name, own);
  const isSame = earlier?.content === content;
  own.reading = await read(source, options, isSame ? earlier?.reading : undefined);
  if (isSame || !earlier?.reading || Object.keys(source.maps).length === 0) return;
  const [before, now] = [earlier.reading, own.reading].map(({ columns }) =>
    JSON.stringify(columns.map(({ heading }) => heading))
  );
  if (before === now) return announce(`Your corrections also apply to the new ${source.name}.`);
  announce(`The headings of ${source.name} have changed, so its corrections were removed.`);
  source.maps = {};
  workChanged();
}

export function forgetRemovedFiles() {
  for (const name of readings.keys()) {
    if (!work.sources.some((source) => source.name === name)) readings.delete(name);
  }
}
