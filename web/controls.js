// Controls that show a setting and change it. Each is built once, so that it keeps the focus.
import { change, chosenInput, chosenUnits, listedModels, settings } from "./address.js";
import { element } from "./elements.js";
import { familiesOf, modelNames, titleOf } from "./library.js";
import { fromSI, InputError, isBareNumber, numberText, typedText, unitOf } from "./units.js";

const SLIDER_STEPS = 500;

/**
 * Runs `show` now and after each change, for as long as the control is on the page.
 * @param {HTMLElement} control
 * @param {() => void} show
 */
function following(control, show) {
  const follow = () => {
    try {
      show();
    } catch (error) {
      if (!(error instanceof InputError)) throw error; // the view reports those
    }
  };
  control.classList.add("follows");
  control.addEventListener("follow", follow);
  follow();
  return control;
}

export function updateControls() {
  document.querySelectorAll(".follows").forEach((control) =>
    control.dispatchEvent(new Event("follow"))
  );
}

/**
 * @param {string} id
 * @param {[string, string][]} choices
 * @param {string} value
 * @param {(value: string) => void} choose
 */
export function menuOf(id, choices, value, choose) {
  const menu = element(
    "select",
    { id },
    ...choices.map(([key, words]) => element("option", { value: key }, words)),
  );
  menu.value = value;
  menu.addEventListener("change", () => choose(menu.value));
  return menu;
}

/**
 * @param {string} label
 * @param {string} key
 * @param {[string, string][]} choices
 * @param {(value: string) => void} [choose]
 */
export function settingMenu(label, key, choices, choose = (value) => change({ [key]: value })) {
  return element(
    "label",
    {},
    `${label} `,
    menuOf(key, choices, settings.get(key) || choices[0][0], choose),
  );
}

/**
 * A field for a number, which shows the unit of a bare one.
 * @param {string} name
 */
export function numberField(name) {
  const field = element("input", {
    id: `input-${name}`,
    size: 10,
    autocomplete: "off",
    autocapitalize: "off",
    spellcheck: "false",
    "aria-label": name,
  });
  const unit = element("span", { class: "unit" });
  field.addEventListener("input", () => change({ [name]: field.value }));
  return following(element("span", { class: "field" }, field, unit), () => {
    const text = settings.get(name) || "";
    if (field.value !== text) field.value = text;
    unit.textContent = !text || isBareNumber(text) ? unitOf(name, chosenUnits()) : "";
  });
}

/**
 * The ends are in SI.
 * @param {string} label
 * @param {string} name
 * @param {number} from
 * @param {number} to
 * @param {boolean} [isLog]
 */
export function sliderFor(label, name, from, to, isLog) {
  const slider = element("input", {
    id: `slider-${name}`,
    type: "range",
    min: 0,
    max: SLIDER_STEPS,
    "aria-label": label,
  });
  const [forth, back] = isLog ? [Math.log, Math.exp] : [Number, Number];
  slider.addEventListener("input", () => {
    const value = back(
      forth(from) + ((forth(to) - forth(from)) * slider.valueAsNumber) / SLIDER_STEPS,
    );
    const digits = isLog ? 3 : 4;
    change({
      [name]: typedText(
        name,
        Number(numberText(fromSI(name, value, chosenUnits()), digits)),
        chosenUnits(),
      ),
    });
  });
  return following(
    element(
      "div",
      { class: "slider" },
      element(
        "label",
        { for: slider.id },
        element("span", { class: "words" }, `${label}, `),
        element("i", {}, name),
      ),
      slider,
      numberField(name),
    ),
    () => {
      const input = chosenInput(name);
      slider.value = String(
        (SLIDER_STEPS * (forth(input.value) - forth(from))) / (forth(to) - forth(from)),
      );
      slider.setAttribute("aria-valuetext", input.typed);
    },
  );
}

export function modelBoxes() {
  const families = familiesOf(modelNames());
  const boxes = families.flatMap(({ members }) => members).map((name) =>
    element("input", { id: `model-${name}`, type: "checkbox", value: name })
  );
  const group = element(
    "fieldset",
    {},
    element("legend", {}, "Models"),
    ...families.map(({ title, members }) =>
      element(
        "div",
        { class: "family", role: "group", "aria-label": title },
        element("b", {}, title),
        ...boxes.filter((box) => members.includes(box.value)).map((box) =>
          element("label", {}, box, titleOf(box.value))
        ),
      )
    ),
  );
  group.addEventListener(
    "change",
    () => change({ models: boxes.filter((box) => box.checked).map((box) => box.value).join(",") }),
  );
  return following(
    group,
    () => boxes.forEach((box) => (box.checked = listedModels().includes(box.value))),
  );
}
