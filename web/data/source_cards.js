// Each file with its columns as they were read, and the lists that correct them.
import { menuOf } from "../controls.js";
import { buttonFor, element, tableOf } from "../elements.js";
import { COLUMN_CHOICES } from "./column_choices.js";
import { AS_TYPED, messageList, tickBox } from "./fields.js";
import { correct, mapKeyOf, readingOf, valuesIn } from "./readings.js";
import { removeSource, work, workChanged } from "./work.js";

/** @typedef {import("./work.js").Source} Source */
/** @typedef {import("./readings.js").Reading} Reading */

const OTHER_HEADING = "other";
const SHOWN_DIGITS = 7;

const readingInWords = (/** @type {import("./readings.js").Row} */ { reading, state, example }) =>
  example && state === "read" ? `${reading}: ${example}` : reading || state;

const isAllUnknown = (/** @type {Reading} */ { columns }) =>
  columns.length > 0 && columns.every(({ state }) => state === "not used");

/**
 * @param {string} id
 * @param {string} value
 * @param {string} example
 * @param {(value: string) => void} enter
 */
function enteredField(id, value, example, enter) {
  const field = element("input", { id, value, size: 14, placeholder: example, ...AS_TYPED });
  field.addEventListener("change", () => enter(field.value.trim()));
  return field;
}

/**
 * @param {string} id
 * @param {Source} source
 * @param {string} key
 * @param {string} heading
 */
function correctionOf(id, source, key, heading) {
  const mapped = source.maps[key] || "";
  const map = (/** @type {string} */ text) => correct(source, "map", `${key}=${text}`);
  const isListed = !mapped ||
    Object.values(COLUMN_CHOICES).flat().some(([text]) => text === mapped);
  const field = enteredField(`${id}-other`, isListed ? "" : mapped, "molality [mol/kg]", map);
  const menu = menuOf(id, [["", "as in the file"]], "", (text) => {
    field.hidden = text !== OTHER_HEADING;
    if (field.hidden) map(text);
    else field.focus();
  });
  for (const [label, choices] of Object.entries(COLUMN_CHOICES)) {
    const options = choices.map(([value, words]) =>
      element("option", { value }, words ? `${value}: ${words}` : value)
    );
    menu.append(element("optgroup", { label }, ...options));
  }
  menu.append(element("option", { value: OTHER_HEADING }, "another heading…"));
  menu.value = isListed ? mapped : OTHER_HEADING;
  menu.setAttribute("aria-label", `What ${heading} holds`);
  field.setAttribute("aria-label", `Another heading for ${heading}`);
  field.hidden = isListed;
  return [menu, field];
}

/**
 * @param {string} id
 * @param {Source} source
 * @param {Reading} reading
 */
function columnTable(id, source, { columns }) {
  const table = tableOf(
    `${id}-columns`,
    [
      ["Heading", "Read as", "Correction", "First cells"],
      ...columns.map((row) => [row.heading, readingInWords(row), "", row.first_cells || ""]),
    ].map((cells) => cells.map((cell) => String(cell ?? ""))),
    4,
  );
  table.querySelectorAll("tbody tr").forEach((line, i) => {
    const column = columns[i];
    line.setAttribute("data-state", column.state);
    line.classList.toggle("total", i > 0 && column.table !== columns[i - 1].table);
    line.children[2].append(
      ...correctionOf(`${id}-column-${i + 1}`, source, mapKeyOf(columns, column), column.heading),
    );
  });
  return table;
}

/**
 * @param {string} id
 * @param {Reading} reading
 */
function firstRows(id, { rows, rowCount }) {
  const cell = (/** @type {unknown} */ value) =>
    String(typeof value === "number" ? Number(value.toPrecision(SHOWN_DIGITS)) : value ?? "");
  const count = rowCount === 1 ? "1 row is" : `${rowCount} rows are`;
  return rows.length === 0 ? [] : [
    element("p", { id: `${id}-count` }, `${count} read. In the page's units, they begin:`),
    tableOf(
      `${id}-rows`,
      [Object.keys(rows[0]), ...rows.map((r) => Object.values(r).map(cell))],
      1,
    ),
  ];
}

/**
 * @param {string} id
 * @param {Source} source
 * @param {Reading} reading
 */
function partChoices(id, source, { sheets }) {
  const choose = (/** @type {string} */ option) => (/** @type {string} */ value) =>
    correct(source, option, value);
  const field = (/** @type {string} */ option, /** @type {string} */ example) =>
    enteredField(`${id}-${option}`, source.part[option] || "", example, choose(option));
  const ticked = valuesIn(source.part.sheet);
  const lost = ticked.filter((name) => !sheets.some(([own]) => own === name));
  const boxes = [...sheets, ...lost.map((name) => [name, name])].map(([name, words], i) =>
    tickBox(
      `${id}-sheet-${i + 1}`,
      words,
      ticked.includes(name),
      (isOn) =>
        choose("sheet")(
          [...ticked.filter((other) => other !== name), ...(isOn ? [name] : [])].join("\n"),
        ),
    )
  );
  return [
    ...(sheets.length > 1 || ticked.length
      ? [element("span", { class: "row" }, "Sheets:", ...boxes)]
      : []),
    element("label", {}, "Cells ", field("cells", "all, or A3:F20")),
    ...(source.part.matrix ? [element("label", {}, "Matrix ", field("matrix", ""))] : []),
  ];
}

/**
 * @param {Source} source
 * @param {number} place
 */
export function sourceCard(source, place) {
  const id = `file-${place + 1}`;
  const reading = source.isData && readingOf(source);
  const remove = buttonFor(`${id}-remove`, "Remove", () => {
    removeSource(source);
    workChanged();
  });
  const top = element(
    "div",
    { class: "row" },
    element("h3", {}, source.name),
    tickBox(`${id}-is-data`, "measurements", source.isData, (isData) => (source.isData = isData)),
    ...(reading ? partChoices(id, source, reading) : []),
    ...(source.key ? [remove] : []),
  );
  const take = (/** @type {string} */ option, /** @type {string} */ value) =>
    correct(source, option, value);
  const unused = "It is not used as measurements. You can name it under Further models.";
  const rest = !reading ? [element("p", {}, source.isData ? "Reading…" : unused)] : [
    messageList(`${id}-messages`, reading.messages, () => take),
    ...(reading.columns.some(({ state }) => state === "unclear") || isAllUnknown(reading)
      ? [element("p", {}, "Say what a column holds, with its unit, in its list of corrections.")]
      : []),
    ...(reading.columns.length ? [columnTable(id, source, reading)] : []),
    ...firstRows(id, reading),
  ];
  return element("section", { id, class: "card" }, top, ...rest);
}

/** The file that a message is about, if that is clear. */
export function sourceNamedIn(/** @type {string} */ text) {
  const data = work.sources.filter(({ isData }) => isData);
  const named = data.filter(({ name }) => text.includes(name));
  return named.sort((a, b) => b.name.length - a.name.length)[0];
}
