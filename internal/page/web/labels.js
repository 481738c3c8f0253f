// Flags in the words of the page: an organiser sees the label of a control, never a flag.

/** @import { Flag } from "./types.js" */
import { tableFlags } from "./corrections.js";
import { button, find, reveal } from "./dom.js";

/** What stands, after "give" in a message, for the flags that are set on a sheet itself. */
const onSheet = new Map([
  ["--person", "a column the role Person"],
  ...Object.values(tableFlags).map(({ sheet }) => /** @type {const} */ ([`--${sheet}`, "it in the list of sheets"])),
]);

/**
 * The control of a flag, or the box of the file that it names.
 * @param {string} name
 * @returns {HTMLElement | null}
 */
export function controlOf(name) {
  return document.querySelector(`#wishes :is([name="${CSS.escape(name)}"], [data-file="${CSS.escape(name)}"])`);
}

/**
 * What a control is called on the page.
 * @param {HTMLElement} control
 */
export function labelOf(control) {
  return find("b, h3", HTMLElement, control.closest("label") ?? control).textContent;
}

/**
 * Says a flag in the words of its control.
 * @param {Flag} flag
 * @returns {string | undefined}
 */
export function describeWish(flag) {
  const control = controlOf(flag.name);
  if (!control) {
    return undefined;
  }
  if (flag.value === "" || control.matches("[type=checkbox]")) {
    return labelOf(control);
  }
  const option = [...control.querySelectorAll("option")].find(({ value }) => value === flag.value);
  return `${labelOf(control)}: ${option?.text ?? flag.value}`;
}

/**
 * Turns each flag that a message names into a link to its control. Quotations are the user's own text, and stay.
 * @param {string} text
 */
export function withLinks(text) {
  return text.split(/("(?:[^"\\]|\\.)*"|--[a-z][a-z-]*)/).map((piece) => {
    const control = piece.startsWith("--") && controlOf(piece.slice(2));
    return control ? button(labelOf(control), () => reveal(control), "link") : (onSheet.get(piece) ?? piece);
  });
}
