// The bar at the foot of the window: notices, and what is running, with the button that stops it.
import { buttonFor, element } from "../elements.js";
import { computer, reader } from "./runner.js";

const TICK_MS = 250;
// Reading a file mostly ends before this, and then nothing flickers.
const QUIET_MS = 400;

/** @type {Set<{title: string, step: string, began: number, aborter: AbortController}>} */
const activities = new Set();
const progressText = element("span", { id: "progress-text" });
let ticker = 0;

const notices = element("div", { id: "notices", class: "messages", role: "status" });
const progressBar = element(
  "div",
  { id: "progress", class: "row", hidden: "" },
  element("progress", { "aria-label": "Running" }),
  buttonFor("stop", "Stop", () => {
    activities.forEach(({ aborter }) => aborter.abort());
    [computer, reader].forEach((runner) => runner.stop("You stopped it."));
  }),
  progressText,
);

export const statusBar = element("div", { id: "status-bar" }, notices, progressBar);
export const clearNotices = () => notices.replaceChildren();

/** @param {string} text */
export function announce(text) {
  if (notices.textContent?.includes(text)) return;
  const line = element("p", { class: "warning" }, text);
  const dismiss = element("button", { type: "button" }, "Dismiss");
  dismiss.addEventListener("click", () => line.remove());
  line.append(dismiss);
  notices.append(line);
}

function showProgress() {
  const [oldest] = activities;
  const lasted = oldest ? performance.now() - oldest.began : 0;
  progressBar.hidden = !oldest || lasted < QUIET_MS;
  progressBar.dataset.running = String(activities.size);
  if (oldest) {
    const step = oldest.step && `: ${oldest.step}`;
    progressText.textContent = `${oldest.title}, ${Math.floor(lasted / 1000)} s${step}`;
  }
  clearTimeout(ticker);
  if (oldest) ticker = window.setTimeout(showProgress, TICK_MS);
}

/**
 * @template T
 * @param {string} title
 * @param {(signal: AbortSignal, show: (step: string) => void) => Promise<T>} act
 */
export async function during(title, act) {
  const own = { title, step: "", began: performance.now(), aborter: new AbortController() };
  activities.add(own);
  showProgress();
  try {
    return await act(own.aborter.signal, (step) => (own.step = step));
  } finally {
    activities.delete(own);
    showProgress();
  }
}
