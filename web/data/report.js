// Shows the page that the command wrote, with buttons that save its files.
import { buttonFor, element, saveFile } from "../elements.js";
import { announce } from "./activity.js";

/** @typedef {import("./runner.js").Files} Files */

const PNG_DOTS_PER_INCH = 300;
const CSS_DOTS_PER_INCH = 96;
export const ANY_BYTES = "application/octet-stream";

/**
 * @param {string} name
 * @param {HTMLImageElement} picture
 */
async function savePng(name, picture) {
  const scale = PNG_DOTS_PER_INCH / CSS_DOTS_PER_INCH;
  await picture.decode();
  const canvas = element("canvas", {
    width: Math.round(picture.naturalWidth * scale),
    height: Math.round(picture.naturalHeight * scale),
  });
  canvas.getContext("2d")?.drawImage(picture, 0, 0, canvas.width, canvas.height);
  canvas.toBlob((png) =>
    png ? saveFile(name, "image/png", png) : announce("The figure is too large. Save it as SVG.")
  );
}

/**
 * @param {HTMLAnchorElement} link
 * @param {string} name
 * @param {Uint8Array} bytes
 */
function buttonsInPlaceOf(link, name, bytes) {
  const picture = name.endsWith(".svg") && link.closest("figure")?.querySelector("img");
  const png = name.replace(/\.svg$/, ".png");
  link.replaceWith(
    buttonFor(`save-${name}`, String(link.textContent), () => saveFile(name, ANY_BYTES, bytes)),
    ...(picture ? [buttonFor(`save-${png}`, "PNG", () => savePng(png, picture))] : []),
  );
}

/**
 * The command has escaped all text in it, and the page's policy lets no script of it run.
 * @param {Files} written
 * @param {string} folder
 */
export function reportOf(written, folder) {
  const html = new TextDecoder().decode(written.get(`${folder}/index.html`));
  const { body } = new DOMParser().parseFromString(html, "text/html");
  const report = element("article", { id: "report" }, ...body.childNodes);
  report.querySelectorAll("nav").forEach((contents) => contents.remove());
  for (const [from, to] of /** @type {const} */ ([["h3", "h4"], ["h2", "h3"], ["h1", "h2"]])) {
    report.querySelectorAll(from).forEach((heading) =>
      heading.replaceWith(element(to, heading.id ? { id: heading.id } : {}, ...heading.childNodes))
    );
  }
  for (const link of report.querySelectorAll("a")) {
    const address = link.getAttribute("href") || "";
    const name = address.includes(":") ? "" : decodeURIComponent(address);
    const bytes = written.get(`${folder}/${name}`);
    if (bytes) buttonsInPlaceOf(link, name, bytes);
    else if (address.startsWith("https:")) {
      Object.assign(link, { target: "_blank", rel: "noreferrer" });
    } else link.replaceWith(...link.childNodes); // a jump would change the page's own address
  }
  // Several tables may share a file.
  report.querySelectorAll("button").forEach((button) => {
    if (report.querySelector(`#${CSS.escape(button.id)}`) !== button) button.removeAttribute("id");
  });
  return report;
}
