// Which flags belong to which file: those that correct its reading, and those that name one of its columns.

/** @import { FileKind, Flag } from "./types.js" */
import { dropFlags, input } from "./input.js";

/**
 * For each table: the flag that gives a column a role, the one that picks a sheet, and the others that correct its reading.
 * @type {Record<string, {role: string, sheet: string, others: string[]}>}
 */
export const tableFlags = {
  choices: {
    role: "column",
    sheet: "sheet",
    others: ["layout", "choices", "scores", "unranked", "latest", "scale", "zero", "header-row", "separator"],
  },
  options: { role: "options-column", sheet: "options-sheet", others: ["options-header-row"] },
  supervisors: { role: "supervisors-column", sheet: "supervisors-sheet", others: [] },
};

/**
 * @param {FileKind} kind
 * @param {Flag} flag
 */
function corrects(kind, flag) {
  const table = tableFlags[kind];
  return table !== undefined && [table.role, table.sheet, ...table.others].includes(flag.name);
}

/** @param {FileKind} kind */
export function hasCorrections(kind) {
  return Boolean(input.files[kind]?.edits.length) || input.flags.some((flag) => corrects(kind, flag));
}

/** @param {FileKind} kind */
export function forgetCorrections(kind) {
  dropFlags((flag) => corrects(kind, flag));
  input.files[kind]?.edits.splice(0);
}

/**
 * The controls of the wishes that name a column of a file.
 * @param {FileKind} kind
 */
export function columnControls(kind) {
  return [...document.querySelectorAll("select")].filter((select) => select.dataset.columns?.includes(kind));
}

/**
 * Drops the wishes that name a column of a file.
 * @param {FileKind} kind
 */
export function forgetColumns(kind) {
  const names = columnControls(kind).map((select) => select.name);
  if (kind === "choices") {
    names.push("mix");
  }
  dropFlags((flag) => names.includes(flag.name));
}
