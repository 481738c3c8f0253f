// The line beside the main button, which screen readers also announce.

import { find } from "./dom.js";

/** @param {string} text */
export function showStatus(text) {
  find("#status", HTMLElement).textContent = text;
}
