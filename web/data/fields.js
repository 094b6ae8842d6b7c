// Controls that show a part of the user's work and change it, and the command's messages.
import { buttonFor, element } from "../elements.js";
import { offersIn } from "./words.js";
import { typed, work, workChanged } from "./work.js";

/** @typedef {import("./runner.js").Message} Message */

export const AS_TYPED = { autocomplete: "off", autocapitalize: "off", spellcheck: "false" };
const KIND_WORDS = /** @type {Record<string, string>} */ ({ error: "Error", warning: "Take care" });

/**
 * @template {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} F
 * @param {F} field whose id names its text
 */
export function keptField(field) {
  const show = () => {
    if (field.value !== typed(field.id)) field.value = typed(field.id);
  };
  field.addEventListener(field instanceof HTMLSelectElement ? "change" : "input", () => {
    work.texts[field.id] = field.value;
    workChanged();
  });
  window.addEventListener("workchange", show);
  show();
  return field;
}

/**
 * @param {string} id
 * @param {string} label
 * @param {string} example
 */
export function lineField(id, label, example) {
  const field = keptField(element("input", { id, placeholder: `such as ${example}`, ...AS_TYPED }));
  return element("label", { class: "line" }, element("span", {}, label), field);
}

/**
 * @param {string} id
 * @param {string} label
 * @param {boolean} isTicked
 * @param {(isTicked: boolean) => void} tick
 */
export function tickBox(id, label, isTicked, tick) {
  const box = element("input", { id, type: "checkbox" });
  box.checked = isTicked;
  box.addEventListener("change", () => {
    tick(box.checked);
    workChanged();
  });
  return element("label", { class: "tick" }, box, label);
}

/**
 * @param {string} id
 * @param {string} label
 */
export function keptTick(id, label) {
  const whole = tickBox(id, label, Boolean(work.ticks[id]), (isOn) => (work.ticks[id] = isOn));
  const box = /** @type {HTMLInputElement} */ (whole.firstChild);
  window.addEventListener("workchange", () => (box.checked = Boolean(work.ticks[id])));
  return whole;
}

/**
 * Fills a part anew. What had the focus keeps it.
 * @param {HTMLElement} part
 * @param {Node[]} children
 */
export function renew(part, children) {
  const focused = part.contains(document.activeElement) && document.activeElement?.id;
  part.replaceChildren(...children);
  if (focused) document.getElementById(focused)?.focus({ preventScroll: true });
}

/**
 * The warnings and errors. Where one offers an option for a file, a button takes it.
 * @param {string} id
 * @param {Message[]} messages
 * @param {(text: string) => ((option: string, value: string) => void) | undefined} [takerFor]
 */
export function messageList(id, messages, takerFor = () => undefined) {
  const shown = messages.filter(({ kind, text }, i) =>
    KIND_WORDS[kind] && messages.findIndex((other) => other.text === text) === i
  );
  const lines = shown.map(({ kind, text }, i) => {
    const take = takerFor(text);
    const buttons = (take ? offersIn(text) : []).map(({ option, value }, j) =>
      buttonFor(`${id}-offer-${i}-${j}`, `Use ${option} ${value}`, () => take?.(option, value))
    );
    const offers = element("span", { class: "offers" }, ...buttons);
    return element("p", { class: kind }, element("b", {}, `${KIND_WORDS[kind]}: `), text, offers);
  });
  return element("div", { id, class: "messages" }, ...lines);
}
