// The real command, in a worker that can be stopped at any moment.
import { byId } from "../elements.js";

/** @typedef {Map<string, Uint8Array>} Files by their paths in the working folder */
/** @typedef {{kind: string, text: string}} Message a note, warning, error or progress */
/** @typedef {{words: string[], files: Files, environment: object, zipName?: string}} Task */
/** @typedef {{code: number, written: Files, messages: Message[], printed?: string}} Outcome */

export const CACHE_FOLDER = "published-data";
export const NOT_FINISHED = -1;
const JSON_FILE = "table for the page.json";

/** It stands outside the script, beside the rule that lets the page reach that host alone. */
export const dataHost = () => String(byId("data-host").getAttribute("content"));

/** @param {string} id of a part of the page that holds a gzip file in base64 */
async function unpacked(id) {
  const text = atob(String(byId(id).textContent));
  const bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const inflating = new (/** @type {any} */ (window).DecompressionStream)("gzip");
  return await new Response(new Response(bytes).body?.pipeThrough(inflating)).arrayBuffer();
}

/** @type {Promise<[string, ArrayBuffer, ArrayBuffer]> | undefined} */
let programs;

async function newWorker() {
  programs = programs || Promise.all([
    unpacked("worker-script").then((script) =>
      URL.createObjectURL(new Blob([script], { type: "text/javascript" }))
    ),
    unpacked("ammix-program"),
    unpacked("gnuplot-program"),
  ]);
  const [address, ammix, gnuplot] = await programs;
  const worker = new Worker(address);
  worker.postMessage({ ammix, gnuplot });
  return worker;
}

/** It does one task after another. Whatever happens, each ends with an outcome. */
export class Runner {
  constructor() {
    /** @type {{messages: Message[], listen: Function, end: (outcome: Outcome) => void}[]} */
    this.waiting = [];
    /** @type {Promise<Worker> | undefined} */
    this.worker = undefined;
  }

  /** @param {{message?: Message, end?: Outcome, failure?: string}} news */
  hear({ message, end, failure }) {
    const [{ messages, listen, end: finish } = { messages: [], listen() {}, end() {} }] =
      this.waiting;
    if (message) {
      if (message.kind !== "progress") messages.push(message);
      listen(message);
    } else if (end) {
      this.waiting.shift();
      finish({ ...end, messages });
    } else {
      this.stop(`ammix broke off (${failure}). The input may be too large for a browser.`);
    }
  }

  prepare() {
    if (this.worker) return this.worker;
    const own = (this.worker = newWorker());
    own.then((worker) => {
      worker.onmessage = ({ data }) => this.worker === own && this.hear(data);
      worker.onerror = (event) => {
        event.preventDefault();
        if (this.worker === own) this.hear({ failure: event.message });
      };
    }, (error) => this.stop(`This browser is too old to run the command (${error.message}).`));
    return own;
  }

  /**
   * @param {Partial<Task>} task
   * @param {(message: Message) => void} [listen]
   * @returns {Promise<Outcome>}
   */
  run(task, listen = () => {}) {
    const environment = {
      AMMIX_CALLER: "page",
      AMMIX_DATA: CACHE_FOLDER,
      AMMIX_DATA_MIRROR: dataHost(),
    };
    this.prepare().then(
      (worker) => worker.postMessage({ task: { environment, ...task } }),
      () => {},
    );
    return new Promise((end) => this.waiting.push({ messages: [], listen, end }));
  }

  /**
   * The rows of the table that a command prints, or none if it fails.
   * @param {string[]} words
   * @param {Files} files
   * @returns {Promise<Outcome & {rows: Record<string, any>[]}>}
   */
  async table(words, files) {
    const outcome = await this.run({
      words: [...words, "--format", "json", "-o", JSON_FILE],
      files,
    });
    const json = outcome.written.get(JSON_FILE);
    return { ...outcome, rows: json ? JSON.parse(new TextDecoder().decode(json)) : [] };
  }

  /** @param {string} reason */
  stop(reason) {
    this.worker?.then((worker) => worker.terminate(), () => {});
    this.worker = undefined;
    for (const { messages, end } of this.waiting.splice(0)) {
      messages.push({ kind: "error", text: reason });
      end({ code: NOT_FINISHED, written: new Map(), messages });
    }
  }
}

/** One reads files and checks formulas while the other compares or fits. */
export const reader = new Runner();
export const computer = new Runner();
