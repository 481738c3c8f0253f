// The folded wishes. Each control sets the flag that it is named after, and shows that flag's value.

/** @import { Reading } from "./types.js" */
import { columnChoices } from "./columns.js";
import { changed, flagValues, input, onChange, setFlag } from "./input.js";
import { controlOf } from "./labels.js";

/** @typedef {HTMLInputElement | HTMLSelectElement} Control */

/** @returns {Control[]} */
function controls() {
  return [.../** @type {NodeListOf<Control>} */ (document.querySelectorAll("#wishes :is(input, select)[name]"))];
}

/** @param {Control} control */
function isTick(control) {
  return control.type === "checkbox";
}

export function setUpWishes() {
  for (const control of controls()) {
    control.onchange = () => {
      setFlag(control.name, valueOf(control));
      changed();
    };
  }
  onChange(showFlags);
  showFlags();
}

/** @param {Control} control */
function valueOf(control) {
  if (control instanceof HTMLInputElement && isTick(control)) {
    return control.checked ? "true" : "";
  }
  return control.value.trim();
}

function showFlags() {
  for (const control of controls()) {
    showValue(control);
  }
  for (const fold of document.querySelectorAll("#wishes details")) {
    const hasFlag = input.flags.some((flag) => fold.contains(controlOf(flag.name)));
    const hasFile = fold.querySelector(".drop.filled") !== null;
    fold.classList.toggle("in-use", hasFlag || hasFile);
  }
}

/** @param {Control} control */
function showValue(control) {
  const value = flagValues(control.name).at(-1) ?? "";
  if (control instanceof HTMLInputElement && isTick(control)) {
    control.checked = value === "true";
    return;
  }
  control.value = value;
  // A flag may name a column that the sheet has lost. It must stay in sight, to be changed.
  if (control instanceof HTMLSelectElement && control.value !== value) {
    control.add(new Option(value, value, true, true));
  }
}

/**
 * Lists the columns that were read in the controls that name one.
 * @param {Reading} reading
 */
export function drawWishes(reading) {
  for (const control of controls()) {
    if (control.dataset.columns) {
      control.replaceChildren(...columnChoices(reading, control.dataset.columns.split(" ")));
      showValue(control);
    }
  }
}
