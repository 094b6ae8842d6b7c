// The editor for a formula file. It starts from the examples, and marks the line of an error.
import { menuOf } from "../controls.js";
import { buttonFor, byId, element, saveFile } from "../elements.js";
import { AS_TYPED, keptField, keptTick, messageList } from "./fields.js";
import { reader } from "./runner.js";
import { FORMULA_FILE, typed, work, workChanged } from "./work.js";

/** @typedef {import("./runner.js").Message} Message */

const lineNumbers = element("div", { id: "formula-lines", "aria-hidden": "true" });
const formulaMessages = element("div", { role: "status" });
let checkedFormula = "";
let faultyLine = 0;

/** @returns {Record<string, string>} by their file names */
export const examples = () => JSON.parse(String(byId("examples").textContent));

function showLines() {
  lineNumbers.replaceChildren(
    ...typed("formula").split("\n").map((_, i) =>
      element("div", i + 1 === faultyLine ? { id: "faulty-line" } : {}, String(i + 1))
    ),
  );
}

/**
 * Shows what a run said of the formula, unless that has been edited since.
 * @param {string} formula
 * @param {Message[]} messages
 */
export function markFormula(formula, messages) {
  if (formula !== typed("formula")) return;
  const placed = new RegExp(`^${FORMULA_FILE}(?:, line (\\d+))?[: ]`);
  const own = messages.filter(({ text }) => placed.test(text));
  const error = own.find(({ kind }) => kind === "error");
  // Lua finds a missing end on the line after the last.
  const lineCount = formula.trimEnd().split("\n").length;
  faultyLine = Math.min(Number(placed.exec(error?.text || "")?.[1] || 0), lineCount);
  formulaMessages.replaceChildren(messageList("formula-messages", own));
  showLines();
  const [field, mark] = ["formula", "faulty-line"].map((id) => document.getElementById(id));
  field?.setAttribute("aria-invalid", String(Boolean(error)));
  if (field && mark && document.activeElement !== field) {
    field.scrollTop = mark.offsetTop - field.clientHeight / 2;
  }
}

export async function checkFormula() {
  const formula = typed("formula");
  if (formula === checkedFormula) return;
  checkedFormula = formula;
  const files = new Map([[FORMULA_FILE, new TextEncoder().encode(formula)]]);
  const words = ["models", "--models", FORMULA_FILE];
  markFormula(formula, formula.trim() ? (await reader.run({ words, files })).messages : []);
}

/**
 * What the user wrote is put aside, where a button brings it back. Examples need no keeping.
 * @param {string} text
 */
export function replaceFormula(text) {
  const earlier = typed("formula");
  const shelf = JSON.parse(typed("earlier-formulas") || "[]").filter((/** @type {string} */ kept) =>
    kept !== text && kept !== earlier
  );
  const isOwn = earlier.trim() && earlier !== text && !Object.values(examples()).includes(earlier);
  work.texts["earlier-formulas"] = JSON.stringify(isOwn ? [earlier, ...shelf] : shelf);
  work.texts.formula = text;
  work.ticks["uses-formula"] = true;
  workChanged();
}

export function formulaPart() {
  const field = keptField(
    element("textarea", { id: "formula", wrap: "off", "aria-label": "Formula file", ...AS_TYPED }),
  );
  field.addEventListener("scroll", () => (lineNumbers.style.top = `${-field.scrollTop}px`));
  field.addEventListener("input", () => (faultyLine = 0), { capture: true });
  const names = Object.keys(examples()).filter((name) => name.endsWith(".lua"));
  const choices = names.map((name) => /** @type {[string, string]} */ ([name, name]));
  const starts = menuOf(
    "formula-example",
    [["", "Start from an example…"], ...choices],
    "",
    (name) => {
      if (name) replaceFormula(examples()[name]);
      starts.value = "";
    },
  );
  starts.setAttribute("aria-label", "Start from an example");
  const shelf = () => JSON.parse(typed("earlier-formulas") || "[]");
  // The oldest comes last, so that pressing it again goes round them all.
  const back = buttonFor("formula-back", "Bring back my earlier text", () => {
    const [newest, ...older] = shelf();
    replaceFormula(newest);
    const aside = shelf().filter((/** @type {string} */ text) => !older.includes(text));
    work.texts["earlier-formulas"] = JSON.stringify([...older, ...aside]);
    workChanged();
  });
  const whole = element(
    "details",
    { id: "own-model" },
    element(
      "summary",
      { id: "own-model-summary" },
      `A model of your own, as the file ${FORMULA_FILE}`,
    ),
    element(
      "div",
      { class: "row" },
      starts,
      back,
      buttonFor("formula-save", "Save it", () => saveFile(FORMULA_FILE, "text/plain", field.value)),
      keptTick("uses-formula", "compare it too"),
    ),
    element("div", { class: "editor" }, lineNumbers, field),
    formulaMessages,
  );
  let hadText = false;
  window.addEventListener("workchange", () => {
    back.hidden = shelf().length === 0;
    showLines();
    if (field.value && !hadText) whole.open = true;
    hadText = Boolean(field.value);
  });
  field.addEventListener("beforeinput", () => {
    if (!field.value) work.ticks["uses-formula"] = true;
  });
  return whole;
}
