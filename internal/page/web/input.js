// All that the organiser has given: files, flags of egcc assign, and typed sizes. Every control changes it through here.

/** @import { Edit, FileKind, Flag, GivenFile, Input, Size } from "./types.js" */

/** @type {Input} */
export const input = { files: {}, flags: [], sizes: { all: blankSize(), own: Object.create(null) } };

/** @type {(() => void)[]} */
const listeners = [];

/** @param {() => void} listener */
export function onChange(listener) {
  listeners.push(listener);
}

/** Tells the listeners, once a control has made all its changes. */
export function changed() {
  for (const listener of listeners) {
    listener();
  }
}

/** @returns {Size} */
export function blankSize() {
  return { min: "", max: "", multiple: "", mayClose: "" };
}

/**
 * The values that a flag is given. Unless it is one that may be repeated, the last counts.
 * @param {string} name
 */
export function flagValues(name) {
  return input.flags.filter((flag) => flag.name === name).map((flag) => flag.value);
}

/**
 * Gives a flag a value, or with "" takes it away.
 * @param {string} name
 * @param {string} value
 */
export function setFlag(name, value) {
  dropFlags((flag) => flag.name === name);
  if (value !== "") {
    input.flags.push({ name, value });
  }
}

/** @param {(flag: Flag) => boolean} isDropped */
export function dropFlags(isDropped) {
  input.flags = input.flags.filter((flag) => !isDropped(flag));
}

/**
 * Changes a cell for this visit. The organiser's own file stays as it is.
 * @param {FileKind} kind
 * @param {Edit} edit
 */
export function editCell(kind, edit) {
  input.files[kind]?.edits.push(edit);
}

/**
 * @param {string} name
 * @param {string} text
 * @returns {GivenFile}
 */
export function textFile(name, text) {
  return { name, data: new TextEncoder().encode(text), edits: [] };
}
