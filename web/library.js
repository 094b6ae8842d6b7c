// libammix as WebAssembly. Every number on the page comes through here, in SI.

/** @typedef {{name: string, value: number, perMass?: boolean}} Input */
/** @typedef {{status: string, values: Record<string, number>}} Result */
/** @typedef {{perMass?: boolean, flags?: number}} Wishes */

export const REFERENCE = "iapws2001";
export const DATUMS = ["iapws", "ice", "iir", "ashrae", "native"];
export const LIQUID_ROOT = 1;
export const VAPOUR_ROOT = 2;
export const SINGLE_ROOT = 3;
export const ASSUME_STABLE = 8;
const PER_MASS = 0x40000;
const BRANCH_SHIFT = 8;
const TEXT_FAMILY = 5;

// Room for the longest curve. The slider of k12 opens a model at each step, so only some stay open.
const SCRATCH_BYTES = 1 << 16;
const MOST_OPEN_MODELS = 48;
const AT = {
  text: 0,
  pointer: 256,
  handle: 264,
  given: 272,
  values: 288,
  wanted: 320,
  statuses: 1024,
  results: 4096,
};

/** @type {Record<string, (...numbers: number[]) => number>} */
let c;
/** @type {WebAssembly.Memory} */
let memory;
let scratch = 0;
/** @type {Map<string, number>} */
const handles = new Map();
/** @type {Map<string, number>} */
const codes = new Map();
// The library's texts are constants, and decoding one takes longer than finding a state.
const texts = new Map([[0, ""]]);

/** @param {string} base64 */
export async function loadLibrary(base64) {
  const bytes = Uint8Array.from(atob(base64), (letter) => letter.charCodeAt(0));
  // The C library names a few calls for files, which libammix never makes.
  const system = new Proxy({}, { get: () => () => 0 });
  const { instance } = await WebAssembly.instantiate(bytes, {
    wasi_snapshot_preview1: system,
    env: system,
  });
  c = /** @type {any} */ (instance.exports);
  memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
  c._initialize();
  scratch = c.malloc(SCRATCH_BYTES);
}

/** @param {number} address */
function textAt(address) {
  if (!texts.has(address)) {
    const bytes = new Uint8Array(memory.buffer, address);
    texts.set(address, new TextDecoder().decode(bytes.slice(0, bytes.indexOf(0))));
  }
  return String(texts.get(address));
}

/**
 * @param {string} text
 * @param {number} [offset]
 */
function putText(text, offset = 0) {
  const address = scratch + AT.text + offset;
  new Uint8Array(memory.buffer, address).set(new TextEncoder().encode(`${text}\0`));
  return address;
}

/**
 * @param {number} offset
 * @param {number[]} numbers
 */
function putIntegers(offset, numbers) {
  new Int32Array(memory.buffer, scratch + offset).set(numbers);
  return scratch + offset;
}

/** @param {number[]} numbers */
function putValues(numbers) {
  new Float64Array(memory.buffer, scratch + AT.values, numbers.length).set(numbers);
  return scratch + AT.values;
}

/**
 * @param {string} name
 * @param {boolean} [perMass]
 */
function codeOf(name, perMass) {
  if (!codes.has(name)) codes.set(name, c.ammix_quantity_from_name(putText(name)));
  return Number(codes.get(name)) | (perMass ? PER_MASS : 0);
}

export const version = () => textAt(c.ammix_version());
export const branchFlag = (/** @type {number} */ number) => (number - 1) << BRANCH_SHIFT;
export const phaseName = (
  /** @type {number} */ phase,
) => (isNaN(phase) ? "" : textAt(c.ammix_phase_name(phase)));
export const meaningOf = (/** @type {string} */ name) =>
  textAt(c.ammix_quantity_meaning(codeOf(name)));
export const titleOf = (/** @type {string} */ model) =>
  textAt(c.ammix_model_text(putText(model), 0));
const familyOf = (/** @type {string} */ model) =>
  textAt(c.ammix_model_text(putText(model), TEXT_FAMILY));
export const modelHas = (/** @type {number} */ model, /** @type {string} */ name) =>
  c.ammix_model_has(model, codeOf(name)) !== 0;

export function modelNames() {
  const names = [];
  while (c.ammix_model_name(names.length)) names.push(textAt(c.ammix_model_name(names.length)));
  return names;
}

/**
 * In the order of the first model of each.
 * @param {string[]} models
 */
export function familiesOf(models) {
  return [...new Set(models.map(familyOf))].map((family) => ({
    family,
    title: family[0].toUpperCase() + family.slice(1),
    members: models.filter((model) => familyOf(model) === family),
  }));
}

/** @param {string[]} names */
export function isInputSet(names) {
  return c.ammix_is_input_set(putIntegers(AT.given, names.map((name) => codeOf(name)))) !== 0;
}

/**
 * A handle for use at once.
 * @param {string} name
 * @param {string} datum
 * @param {number} [k12]
 */
export function openModel(name, datum, k12) {
  const key = `${name} ${datum} ${k12}`;
  let handle = handles.get(key);
  if (handle === undefined) {
    const option = putIntegers(AT.pointer, [putText("k12", 128)]);
    const count = k12 === undefined ? 0 : 1;
    c.ammix_open_with(
      putText(name),
      DATUMS.indexOf(datum),
      count,
      option,
      putValues([Number(k12)]),
      0,
      0,
      scratch + AT.handle,
    );
    handle = new Uint32Array(memory.buffer, scratch + AT.handle, 1)[0];
  }
  handles.delete(key);
  handles.set(key, handle);
  if (handles.size > MOST_OPEN_MODELS) {
    const [[oldest, closed]] = handles;
    c.ammix_close(closed);
    handles.delete(oldest);
  }
  return handle;
}

/**
 * @param {string[]} wanted
 * @param {number} status
 * @param {number} row
 * @returns {Result}
 */
function resultAt(wanted, status, row) {
  const numbers = new Float64Array(
    memory.buffer,
    scratch + AT.results + 8 * row * wanted.length,
    wanted.length,
  );
  return {
    status: textAt(c.ammix_status_name(status)),
    values: Object.fromEntries(wanted.map((name, i) => [name, numbers[i]])),
  };
}

/**
 * @param {number} model
 * @param {Input[]} inputs
 * @param {string[]} wanted
 * @param {Wishes} wishes
 */
export function solve(model, inputs, wanted, { perMass, flags = 0 } = {}) {
  const given = putIntegers(AT.given, inputs.map((input) => codeOf(input.name, input.perMass)));
  const wishes = putIntegers(AT.wanted, wanted.map((name) => codeOf(name, perMass)));
  const values = putValues(inputs.map((input) => input.value));
  return resultAt(
    wanted,
    c.ammix_state(model, given, values, flags, wanted.length, wishes, scratch + AT.results),
    0,
  );
}

/**
 * Molar inputs, from an object such as {T, p, x}.
 * @param {Record<string, number>} values
 */
export function inputsOf(values) {
  return Object.entries(values).map(([name, value]) => ({ name, value }));
}

/**
 * The tie lines at one T or p.
 * @param {number} model
 * @param {Input} held
 * @param {number} count
 * @param {string[]} wanted
 * @param {boolean} perMass
 */
export function trace(model, held, count, wanted, perMass) {
  const wishes = putIntegers(AT.wanted, wanted.map((name) => codeOf(name, perMass)));
  if (
    c.ammix_trace(
      model,
      codeOf(held.name),
      held.value,
      count,
      wanted.length,
      wishes,
      scratch + AT.results,
      scratch + AT.statuses,
    )
  ) {
    return [];
  }
  const statuses = [...new Int32Array(memory.buffer, scratch + AT.statuses, count)];
  return statuses.map((status, row) => resultAt(wanted, status, row));
}
