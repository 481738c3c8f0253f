// A sheet as it was read: its cells, the role of each column, and the marks on the cells.

/** @import { Column, Mark, Place, Row, Sheet } from "./types.js" */
import { forgetCorrections, hasCorrections, tableFlags } from "./corrections.js";
import { button, element, textField } from "./dom.js";
import { changed, editCell, input, setFlag } from "./input.js";
import { rolePicker, suggestionButton } from "./roles.js";
import { withLinks } from "./labels.js";

/** Sizes can always be changed in place. Other cells can once they are marked. */
const sizeRoles = ["sizes", "min", "max", "multiple", "may-close"];

/**
 * The id of a cell, or for a negative column, of its row.
 * @param {Place} place
 */
export function idOf(place) {
  return `cell-${place.file}-${place.row}-${Math.max(place.column, -1)}`;
}

/**
 * Gives the first mark on a cell, or for a negative column, on its row.
 * @param {Sheet} sheet
 * @returns {(row: number, column: number) => Mark | undefined}
 */
export function markFinder(sheet) {
  const marks = new Map(sheet.marks.toReversed().map((mark) => [`${mark.row} ${mark.column}`, mark]));
  return (row, column) => marks.get(`${row} ${column}`);
}

/** @param {Sheet} sheet */
export function sheetView(sheet) {
  const markAt = markFinder(sheet);
  const headings = sheet.columns.map((_, index) => heading(sheet, index, markAt(sheet.headerRow, index)));
  const table = element(
    "table",
    {},
    element("thead", {}, element("tr", {}, element("td", { className: "number" }), headings)),
    element(
      "tbody",
      {},
      sheet.rows.map((row) => rowView(sheet, row, markAt)),
    ),
  );
  return element(
    "article",
    { className: "sheet", id: `sheet-${sheet.file}` },
    title(sheet),
    sheet.remarks.map((remark) => element("p", { className: "remark" }, withLinks(remark))),
    scroller(sheet, table),
    sheet.leftOut !== "" && element("p", { className: "remark" }, sheet.leftOut),
  );
}

/**
 * A box in which a table scrolls, by keyboard too.
 * @param {Sheet} sheet
 * @param {HTMLTableElement} table
 */
export function scroller(sheet, table) {
  const id = `scroller-${sheet.file}`;
  return element("div", { className: "scroller", id, tabIndex: 0, role: "group", ariaLabel: sheet.name }, table);
}

/** @param {Sheet} sheet */
function title(sheet) {
  const undo = () => {
    forgetCorrections(sheet.file);
    changed();
    document.getElementById(`scroller-${sheet.file}`)?.focus();
  };
  const isEdited = Boolean(input.files[sheet.file]?.edits.length);
  return element(
    "div",
    { className: "sheet-head" },
    element("h3", {}, sheet.name),
    sheet.sheets.length > 1 && sheetPicker(sheet),
    isEdited && element("span", { className: "aside" }, "Changed here only. Your file stays as it was."),
    hasCorrections(sheet.file) && button("Undo my corrections", undo, "link"),
  );
}

/** @param {Sheet} sheet */
function sheetPicker(sheet) {
  const names = sheet.sheets.map((name) => new Option(name, name, false, name === sheet.sheet));
  const picker = element("select", { id: `sheets-${sheet.file}` }, names);
  picker.onchange = () => {
    forgetCorrections(sheet.file);
    setFlag(tableFlags[sheet.file].sheet, picker.value);
    changed();
  };
  return element("label", {}, "Sheet ", picker);
}

/**
 * @param {Sheet} sheet
 * @param {number} index
 * @param {Mark | undefined} mark
 */
function heading(sheet, index, mark) {
  const column = sheet.columns[index];
  const id = idOf({ file: sheet.file, row: sheet.headerRow, column: index });
  return element(
    "th",
    { id, scope: "col", tabIndex: -1, className: `role-${column.role} ${mark?.kind ?? ""}` },
    rolePicker(sheet, column),
    element("span", { className: "header", title: column.header }, element("i", {}, column.letter), column.header),
    column.detail !== column.header && element("span", { className: "detail" }, column.detail),
    suggestionButton(sheet, column),
  );
}

/**
 * @param {Sheet} sheet
 * @param {Row} row
 * @param {ReturnType<typeof markFinder>} markAt
 */
function rowView(sheet, row, markAt) {
  const rowMark = markAt(row.number, -1);
  const cells = sheet.columns.map((column, index) => {
    const place = { file: sheet.file, row: row.number, column: index };
    return cellView(place, row.cells[index] ?? "", column, markAt(row.number, index), rowMark);
  });
  const id = idOf({ file: sheet.file, row: row.number, column: -1 });
  return element(
    "tr",
    { id, tabIndex: -1, className: rowMark?.kind ?? "", title: rowMark?.text ?? "" },
    element("th", { scope: "row", className: "number" }, String(row.number)),
    cells,
  );
}

/**
 * @param {Place} place
 * @param {string} text
 * @param {Column} column
 * @param {Mark | undefined} mark
 * @param {Mark | undefined} rowMark
 */
function cellView(place, text, column, mark, rowMark) {
  const cell = element("td", { className: `role-${column.role}` });
  const isEdited = input.files[place.file]?.edits.some(
    (edit) => edit.row === place.row && edit.column === place.column,
  );
  if (!mark && !rowMark && !isEdited && !sizeRoles.includes(column.role)) {
    cell.textContent = text;
    return cell;
  }
  const label = `Row ${place.row}, ${column.header || column.letter}${mark ? `: ${mark.text}` : ""}`;
  const properties = { id: idOf(place), value: text, ariaLabel: label, title: mark?.text ?? "" };
  const field = textField(properties, (edited) => {
    editCell(place.file, { row: place.row, column: place.column, text: edited });
    changed();
  });
  field.ariaInvalid = String(mark?.kind === "slip");
  cell.classList.add("editable", mark?.kind ?? (isEdited ? "edited" : "plain"));
  cell.append(field);
  return cell;
}
