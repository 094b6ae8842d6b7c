// Command lines, as people type them and as the page shows them. No shell ever sees them.
import { InputError } from "../units.js";

// Such a message repeats the value that was typed, or gives a mere example.
const REFUSAL_OF_OPTION = /^--/;

/**
 * Quotes keep words together. A word processor's curly ones count too.
 * @param {string} line
 */
export function wordsOf(line) {
  const plain = line.replace(/[‘’]/g, "'").replace(/[“”]/g, '"');
  const word = /(?:'[^']*'|"[^"]*"|\\'|[^\s'"])+/g;
  if (plain.replace(word, "").trim()) throw new InputError(`A quote is not closed in: ${line}`);
  return (plain.match(word) || []).map((text) =>
    text.replace(/'([^']*)'|"([^"]*)"|\\(')/g, "$1$2$3")
  );
}

/**
 * Double quotes serve on Windows and elsewhere, unless a shell would act on what is between them.
 * @param {string[]} words
 */
export function commandLine(words) {
  const quoted = (/** @type {string} */ word) =>
    /^[\w./:,=+-]+$/.test(word)
      ? word
      : /["$`\\!]/.test(word)
      ? `'${word.replace(/'/g, "'\\''")}'`
      : `"${word}"`;
  return ["ammix", ...words].map(quoted).join(" ");
}

/**
 * The options for a file that a message of the command offers, such as --sheet 'Run 2'.
 * @param {string} text
 */
export function offersIn(text) {
  const offer = /--(sheet|cells|matrix|map|decimal) ((?:'[^']*'|\\')+|[\w:=]+)( \([^;]*\))?/g;
  const isValue = /** @type {Record<string, RegExp>} */ ({
    sheet: /^(?!(picks|names)$)/,
    cells: /^[A-Z]+\d+:[A-Z]+\d+$/,
    matrix: /,/,
    map: /^(?!.*\b(NAME|NUMBER|UNIT)\b).*=/,
    decimal: /^(comma|point)$/,
  });
  return [...text.matchAll(offer)].map(([, option, value, remark = ""]) => (
    { option, value: value.replace(/'([^']*)'|\\(')/g, "$1$2"), remark }
  )).filter(({ option, value }) => isValue[option].test(value) && !REFUSAL_OF_OPTION.test(text));
}
