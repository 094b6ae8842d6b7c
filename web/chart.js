// A chart as SVG. It carries its own styles, so that it can be saved as it is.
import { buttonFor, byId, element, filled, saveFile } from "./elements.js";
import { numberText } from "./units.js";

/** @typedef {import("./axes.js").Axis} Axis */
/** @typedef {{x: number, y: number, isFaint?: boolean}} Point */
/**
 * @typedef {{name: string, colour: string, points: Point[], dash?: string, hasMarks?: boolean,
 *   hasLine?: boolean}} Series
 */
/** @typedef {Record<string, string>} Patches each colour's path, in the unit square */
/** @typedef {{name: string, colour: string, dash?: string, isPatch?: boolean}} Key */
/**
 * The patches of a chart that is unfinished get finer later, or at once by `finish`.
 * @typedef {{id: string, caption: string, x: Axis, y: Axis, series: Series[], keys: Key[],
 *   patches?: Patches, isUnfinished?: boolean, finish?: () => void, rows?: () => string[][],
 *   pick?: (x: number, y: number) => void}} Chart
 */

// Black in a saved figure, and the colour of the text on the page.
export const INK = "currentColor";
// Those of the models in the figures of the reports. The first seven are Okabe and Ito's.
export const COLOURS = [
  INK,
  "#E69F00",
  "#009E73",
  "#0072B2",
  "#CC79A7",
  "#56B4E9",
  "#D55E00",
  "#8A3FFC",
  "#7A4A12",
  "#7DB800",
  "#D6005C",
  "#66788A",
];
export const DASHED = "7 4";
export const DOTTED = "2 3";
const WIDTH = 440;
const FRAME = { left: 74, right: 424, top: 10, bottom: 280 };
const KEY_ROW = 21;
const FONT = { family: "Helvetica, Arial, sans-serif", size: 15 };
const ruler = /** @type {CanvasRenderingContext2D} */ (element("canvas").getContext("2d"));
ruler.font = `${FONT.size}px ${FONT.family}`;

/**
 * @param {string} tag
 * @param {import("./elements.js").Attributes} attributes
 * @param {...(Node | string)} children
 */
function shape(tag, attributes, ...children) {
  return filled(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

/**
 * Round ends and ticks about the values, unless the axis has ends of its own.
 * @param {Axis} axis
 * @param {number[]} values
 * @param {number} start
 * @param {number} end
 */
function scaleOf(axis, values, start, end) {
  const [forth, back] = axis.isLog
    ? [Math.log10, (/** @type {number} */ power) => 10 ** power]
    : [Number, Number];
  const finite = values.map((value) => forth(value)).filter(isFinite);
  let low = axis.from !== undefined ? forth(axis.from) : finite.length ? Math.min(...finite) : 0;
  let high = axis.to !== undefined ? forth(axis.to) : finite.length ? Math.max(...finite) : 1;
  if (!(high - low > 1e-9 * Math.abs(high))) [low, high] = [low - 1, low + 1];
  const decade = 10 ** Math.floor(Math.log10((high - low) / 6));
  const step = axis.isLog
    ? Math.ceil((high - low) / 6)
    : decade * Number([1, 2, 5, 10].find((n) => high - low <= 6.5 * n * decade));
  if (axis.from === undefined) low = step * Math.floor(low / step);
  if (axis.to === undefined) high = step * Math.ceil(high / step);
  const first = Math.ceil(low / step - 1e-9);
  return {
    ticks: Array.from(
      { length: Math.floor(high / step + 1e-9) - first + 1 },
      (_, i) => back((first + i) * step),
    ),
    place: (/** @type {number} */ value) =>
      Math.round(100 * (start + ((end - start) * (forth(value) - low)) / (high - low))) / 100,
    value: (/** @type {number} */ place) =>
      back(low + ((high - low) * (place - start)) / (end - start)),
  };
}

/**
 * @param {Series} series
 * @param {Point[]} placed
 */
function curveOf(series, placed) {
  const exists = (/** @type {Point} */ point) => isFinite(point.x + point.y);
  const pen = {
    fill: "none",
    stroke: series.colour,
    "stroke-width": 1.8,
    "stroke-dasharray": series.dash || "none",
  };
  const paths = [false, true].map((isFaint) => {
    let d = "";
    let isJoined = false;
    placed.slice(1).forEach((to, i) => {
      const from = placed[i];
      const isDrawn = series.hasLine !== false && exists(from) && exists(to) &&
        Boolean(from.isFaint || to.isFaint) === isFaint;
      if (isDrawn) d += `${isJoined ? "" : `M${from.x} ${from.y}`}L${to.x} ${to.y}`;
      isJoined = isDrawn;
    });
    return shape("path", { ...pen, d, opacity: isFaint ? 0.35 : 1 });
  });
  const marks = placed.filter((point) => series.hasMarks && exists(point));
  return [
    ...paths,
    ...marks.map(({ x, y }) =>
      shape("circle", { cx: x, cy: y, r: 4, fill: series.colour, stroke: "#fff" })
    ),
  ];
}

/**
 * @param {Key[]} keys
 * @param {number} top
 */
function legendOf(keys, top) {
  let [x, y] = [8, top];
  const parts = keys.map((key) => {
    const width = Math.round(44 + ruler.measureText(key.name).width);
    if (x + width > WIDTH) [x, y] = [8, y + KEY_ROW];
    x += width;
    const pen = {
      stroke: key.colour,
      "stroke-width": key.isPatch ? 12 : 1.8,
      "stroke-dasharray": key.dash || "none",
    };
    return shape(
      "g",
      { transform: `translate(${x - width} ${y})` },
      shape("path", { ...pen, d: "M0 -4h25" }),
      shape("text", { x: 30 }, key.name),
    );
  });
  return { parts, height: y + 8 };
}

const pathsOf = (/** @type {Patches} */ patches) =>
  Object.entries(patches).map(([fill, d]) => shape("path", { fill, d }));

/**
 * @param {string} id
 * @param {Patches} patches
 * @param {boolean} isUnfinished
 */
export function repaint(id, patches, isUnfinished) {
  byId(id).querySelector(".patches")?.replaceChildren(...pathsOf(patches));
  byId(id).setAttribute("aria-busy", String(isUnfinished));
}

/** @param {Axis} axis */
function titleOfAxis({ words, symbol, subscript, unit }) {
  const lowered = 4;
  return [
    `${words}, `,
    shape("tspan", { "font-style": "italic" }, symbol),
    ...(subscript ? [shape("tspan", { dy: lowered, "font-size": 11 }, subscript)] : []),
    ...(unit ? [shape("tspan", { dy: subscript ? -lowered : 0 }, ` [${unit}]`)] : []),
  ];
}

/** @param {Chart} chart */
function drawing(chart) {
  const { left, right, top, bottom } = FRAME;
  const points = chart.series.flatMap((series) => series.points);
  const x = scaleOf(chart.x, points.map((point) => point.x), left, right);
  const y = scaleOf(chart.y, points.map((point) => point.y), bottom, top);
  const frame = { x: left, y: top, width: right - left, height: bottom - top };
  const legend = legendOf(chart.keys, bottom + 66);
  const tickText = (/** @type {number} */ tick) =>
    (Math.abs(tick) >= 1e5 ? Number(tick.toPrecision(4)).toExponential() : numberText(tick, 6))
      .replace(/^-/, "−");
  const curves = chart.series.flatMap((series) =>
    curveOf(
      series,
      series.points.map((point) => ({ ...point, x: x.place(point.x), y: y.place(point.y) })),
    )
  );
  const svg = shape(
    "svg",
    {
      id: chart.id,
      viewBox: `0 0 ${WIDTH} ${legend.height}`,
      role: "img",
      "aria-busy": String(Boolean(chart.isUnfinished)),
      "aria-label": chart.caption,
      "font-family": FONT.family,
      "font-size": FONT.size,
      fill: INK,
    },
    shape("rect", { width: "100%", height: "100%", fill: "#fff", class: "paper" }),
    shape("clipPath", { id: `${chart.id}-frame` }, shape("rect", frame)),
    shape(
      "g",
      { "clip-path": `url(#${chart.id}-frame)` },
      shape("g", {
        class: "patches",
        "shape-rendering": "crispEdges",
        transform: `translate(${left} ${bottom}) scale(${right - left} ${top - bottom})`,
      }, ...pathsOf(chart.patches || {})),
      ...curves,
    ),
    shape("rect", { ...frame, fill: "none", stroke: INK }),
    shape("path", {
      stroke: INK,
      d: [
        ...x.ticks.map((tick) => `M${x.place(tick)} ${bottom}v-5`),
        ...y.ticks.map((tick) => `M${left} ${y.place(tick)}h5`),
      ].join(""),
    }),
    ...x.ticks.map((tick) =>
      shape("text", { x: x.place(tick), y: bottom + 19, "text-anchor": "middle" }, tickText(tick))
    ),
    ...y.ticks.map((tick) =>
      shape("text", { x: left - 5, y: y.place(tick) + 4, "text-anchor": "end" }, tickText(tick))
    ),
    shape(
      "text",
      { x: (left + right) / 2, y: bottom + 40, "text-anchor": "middle" },
      ...titleOfAxis(chart.x),
    ),
    shape("text", {
      transform: `translate(14 ${(top + bottom) / 2}) rotate(-90)`,
      "text-anchor": "middle",
    }, ...titleOfAxis(chart.y)),
    ...legend.parts,
  );
  const pick = chart.pick;
  if (pick) {
    svg.classList.add("pickable");
    svg.addEventListener("click", (event) => {
      const box = svg.getBoundingClientRect();
      const [across, down] = [event.clientX - box.left, event.clientY - box.top].map((pixels) =>
        (pixels * WIDTH) / box.width
      );
      if (across >= left && across <= right && down >= top && down <= bottom) {
        pick(x.value(across), y.value(down));
      }
    });
  }
  return svg;
}

/** @param {Chart} chart */
function csvOf(chart) {
  const rowsOf = (/** @type {Series} */ series) =>
    series.points.filter((point) => isFinite(point.x + point.y)).map((
      point,
    ) => [
      series.name,
      numberText(point.x, 10),
      numberText(point.y, 10),
      point.isFaint ? "yes" : "no",
    ]);
  const rows = chart.rows
    ? chart.rows()
    : [["curve", chart.x.column, chart.y.column, "out of range"], ...chart.series.flatMap(rowsOf)];
  return rows.map((row) =>
    `${row.map((cell) => (cell.includes(",") ? `"${cell}"` : cell)).join(",")}\n`
  ).join("");
}

/** @param {Chart} chart */
export function figureOf(chart) {
  const svg = drawing(chart);
  const saving = (
    /** @type {string} */ ending,
    /** @type {string} */ type,
    /** @type {() => string} */ content,
  ) =>
    buttonFor(`${chart.id}-${ending}`, `Save ${ending.toUpperCase()}`, () => {
      chart.finish?.();
      saveFile(`ammix-${chart.id}.${ending}`, type, content());
    });
  const saveSvg = saving("svg", "image/svg+xml", () => new XMLSerializer().serializeToString(svg));
  const saveCsv = saving("csv", "text/csv", () => csvOf(chart));
  return element(
    "figure",
    {},
    svg,
    element(
      "figcaption",
      { class: "caption" },
      `${chart.caption} `,
      element("span", { class: "files" }, saveSvg, saveCsv),
    ),
  );
}

/**
 * @param {number} from
 * @param {number} to
 * @param {number} count
 */
export function evenly(from, to, count) {
  return Array.from({ length: count }, (_, i) => from + ((to - from) * i) / (count - 1));
}
