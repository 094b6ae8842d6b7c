// Parts of the page. Text enters it only as text nodes, never as markup.

/** @typedef {Record<string, string | number>} Attributes */

const COPIED_NOTICE_MS = 2500;

/**
 * @template {Element} E
 * @param {E} made
 * @param {Attributes} attributes
 * @param {(Node | string)[]} children
 */
export function filled(made, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, String(value));
  made.append(...children);
  return made;
}

/**
 * @template {keyof HTMLElementTagNameMap} T
 * @param {T} tag
 * @param {Attributes} [attributes]
 * @param {...(Node | string)} children
 */
export function element(tag, attributes = {}, ...children) {
  return filled(document.createElement(tag), attributes, children);
}

export const byId = (
  /** @type {string} */ id,
) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * The first row holds the headings, and the first `labels` columns hold words.
 * @param {string} id
 * @param {string[][]} rows
 * @param {number} labels
 */
export function tableOf(id, [headings, ...rows], labels) {
  const cell =
    (/** @type {"th" | "td"} */ tag) => (/** @type {string} */ text, /** @type {number} */ i) =>
      element(tag, i < labels ? {} : { class: "number" }, text);
  const body = rows.map((row) => element("tr", {}, ...row.map(cell("td"))));
  const table = element(
    "table",
    { id },
    element("thead", {}, element("tr", {}, ...headings.map(cell("th")))),
    element("tbody", {}, ...body),
  );
  return element("div", {
    class: "scroll table",
    tabindex: 0,
    role: "region",
    "aria-label": `Table of ${id}`,
  }, table);
}

/**
 * A table of a few cases side by side. Its labels wrap, so that it fits a phone.
 * @param {string} id
 * @param {string[]} labels
 * @param {string[][]} columns
 */
export function tableByColumns(id, labels, columns) {
  const table = tableOf(
    id,
    labels.map((label, row) => [label, ...columns.map((cells) => cells[row])]),
    1,
  );
  table.classList.add("cases");
  return table;
}

export const galleryOf = (/** @type {Node[]} */ ...figures) =>
  element("div", { class: "gallery" }, ...figures);

/**
 * @param {string} id
 * @param {{cause: string, text: string}[]} sentences
 */
export function causeList(id, sentences) {
  return element(
    "div",
    { id },
    ...sentences.map(({ cause, text }) =>
      element("p", { "data-cause": cause }, text.replace(/ %/g, "\u00a0%"))
    ),
  );
}

/**
 * @param {string} id
 * @param {string} text
 * @param {(button: HTMLButtonElement) => void} act
 */
export function buttonFor(id, text, act) {
  const button = element("button", { id, type: "button" }, text);
  button.addEventListener("click", () => act(button));
  return button;
}

/**
 * For where the Clipboard API is missing or not allowed, as on plain http or in a frame. If this
 * is refused too, the text stays on the page, selected.
 * @param {HTMLElement} button
 * @param {string} text
 */
function copyBySelecting(button, text) {
  const field = element("textarea", { readonly: "", "aria-label": "Text to copy" }, text);
  document.querySelectorAll("textarea[readonly]").forEach((earlier) => earlier.remove());
  button.after(field);
  field.focus();
  field.select();
  const isCopied = document.execCommand("copy");
  if (isCopied) {
    field.remove();
    button.focus();
  }
  return isCopied;
}

/**
 * @param {string} id
 * @param {string} label
 * @param {() => string} content
 */
export function copyButton(id, label, content) {
  return buttonFor(id, label, async (button) => {
    const text = content();
    let isCopied = true;
    try {
      await navigator.clipboard.writeText(text);
    } catch {
      isCopied = copyBySelecting(button, text);
    }
    button.textContent = isCopied ? "Copied" : "Copy the selected text yourself";
    if (isCopied) setTimeout(() => (button.textContent = label), COPIED_NOTICE_MS);
  });
}

/**
 * @param {string} name
 * @param {string} type
 * @param {BlobPart} content
 */
export function saveFile(name, type, content) {
  const href = URL.createObjectURL(new Blob([content], { type }));
  element("a", { href, download: name }).click();
  const afterSaving = 60000;
  setTimeout(() => URL.revokeObjectURL(href), afterSaving);
}

/** @param {string[]} commands */
export function commandsOf(commands) {
  return element(
    "section",
    {},
    element("h2", {}, "The same on the command line"),
    element("pre", { id: "commands" }, commands.join("\n")),
  );
}

/** @type {Record<string, string>} */
const STATUS_WORDS = {
  ok: "the state is inside the model's range",
  extrapolated: "the state is outside the model's stated range, so do not rely on it",
  metastable: "this is not the stable equilibrium",
  "no-solution": "there is no such state",
  unsupported: "the model cannot find a state from these inputs",
  invalid: "an input is not physical; fractions run from 0 to 1, and T and p are above zero",
};

/**
 * @param {string} title
 * @param {string} status
 * @param {number} [secondLiquid] x of the liquid that would separate
 */
export function statusSentence(title, status, secondLiquid = NaN) {
  if (status === "metastable" && isFinite(secondLiquid)) {
    return `${title}: the liquid would split in two, since one with x = ${
      secondLiquid.toPrecision(4)
    } would separate from it. These are the values of the unsplit liquid.`;
  }
  return `${title}: ${STATUS_WORDS[status] || "the solver failed, which is a bug in ammix"}.`;
}
