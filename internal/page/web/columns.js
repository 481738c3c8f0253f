// Columns as things to pick from a list.

/** @import { Column, Reading } from "./types.js" */

/** @param {Column} column */
export function titleOf(column) {
  return column.header || `Column ${column.letter}`;
}

/**
 * The entries of a list of the columns of a file. With several files, the columns are those of the first.
 * @param {Reading} reading
 * @param {string[]} kinds
 */
export function columnChoices(reading, kinds) {
  const sheet = reading.sheets.find(({ file, typed }) => file === kinds[0] && !typed);
  const columns = sheet?.columns ?? [];
  const none = new Option(sheet ? "No column" : `Needs a sheet of ${kinds[0]}`, "");
  return [none, ...columns.map((column) => new Option(titleOf(column), column.reference))];
}
