// Asks the command how it reads each file, with the user's corrections.
import { chosenUnits } from "../address.js";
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

/** @type {WeakMap<Source, {question: string, isDue: boolean, reading?: Reading}>} */
const readings = new WeakMap();
export const readingOf = (/** @type {Source} */ source) => readings.get(source)?.reading;
export const isBeingRead = (/** @type {Source} */ source) => readings.get(source)?.isDue ?? false;

/**
 * @param {Source} source
 * @param {boolean} isNamed whether each option says which file it is for
 */
export function optionsOf({ name, part, maps }, isNamed) {
  const prefix = isNamed ? `${name}:` : "";
  return [
    ...Object.entries(part).filter(([, value]) => value).flatMap((
      [option, value],
    ) => [`--${option}`, prefix + value]),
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
    source.part[option] = value;
    source.maps = {}; // they were for other columns
  }
  workChanged();
}

/**
 * @param {Source} source
 * @param {string[]} options
 * @returns {Promise<Reading>}
 */
async function read(source, options) {
  const files = new Map([[source.name, bytesOf(source)]]);
  const ask = (/** @type {string} */ action, /** @type {string[]} */ ...words) =>
    reader.table(["data", action, source.name, ...words], files);
  const listed = await ask("columns", ...options);
  const isOneTable = new Set(listed.rows.map(({ table }) => table)).size === 1;
  const isAnyRead = listed.rows.some(({ state }) => state === "read");
  const whole = isOneTable && isAnyRead && await ask("read", ...options, "--units", chosenUnits());
  const isStopped = [listed, whole].some((asked) => asked && asked.code === NOT_FINISHED);
  const mayHaveSheets = /^(PK|.{0,4}<)/s.test(String.fromCharCode(...bytesOf(source).slice(0, 5)));
  const sheets = readingOf(source)?.sheets ||
    (mayHaveSheets && !isStopped ? (await ask("columns", "--sheet", NO_SUCH_SHEET)).messages : [])
      .flatMap(({ text }) => offersIn(text)).filter(({ option }) => option === "sheet")
      .map(({ value, remark }) => /** @type {[string, string]} */ ([value, value + remark]));
  return {
    columns: listed.rows,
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
  const question = JSON.stringify([options, chosenUnits(), source.key || typed("pasted")]);
  if (readings.get(source)?.question === question) return;
  const own = { question, isDue: true, reading: readingOf(source) };
  readings.set(source, own);
  own.reading = await read(source, options);
  own.isDue = false;
}
