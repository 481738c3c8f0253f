// The list at the head of each column, which shows its role and corrects it.

/** @import { Column, FileKind, Flag, Sheet } from "./types.js" */
import { titleOf } from "./columns.js";
import { columnControls, tableFlags } from "./corrections.js";
import { button, element, reveal } from "./dom.js";
import { changed, dropFlags, flagValues, input, setFlag } from "./input.js";
import { controlOf, labelOf } from "./labels.js";

/** @type {Record<string, string>} */
const roleNames = {
  ignore: "Not used",
  rule: "For a wish",
  person: "Person",
  choice: "Choice",
  rank: "Rank or score",
  name: "Name",
  code: "Code",
  sizes: "Sizes",
  min: "Fewest",
  max: "Most",
  multiple: "Multiple of",
  "may-close": "May close",
};

/** Sets the wishes apart from the roles in the list's values. */
const wishPrefix = "--";

/**
 * @param {Sheet} sheet
 * @param {Column} column
 */
export function rolePicker(sheet, column) {
  const roles = [...new Set([...sheet.roles, column.role])];
  const wishes = columnControls(sheet.file);
  const wish = wishes.find((control) => flagValues(control.name).includes(column.reference));
  const picker = element(
    "select",
    { id: pickerId(sheet, column), className: "role", ariaLabel: `Role of ${titleOf(column)}` },
    roles.map((role) => new Option(roleNames[role] ?? role, role)),
    wishes.length > 0 &&
      element(
        "optgroup",
        { label: "Wishes" },
        wishes.map((control) => new Option(labelOf(control), wishPrefix + control.name)),
      ),
  );
  picker.value = wish ? wishPrefix + wish.name : column.role;
  picker.onchange = () => giveRole(sheet.file, column, picker.value);
  return picker;
}

/**
 * A button that uses a column for the wish that it looks made for, or leads to that wish if it needs more than a column.
 * @param {Sheet} sheet
 * @param {Column} column
 */
export function suggestionButton(sheet, column) {
  const control = controlOf(column.suggestion);
  if (!control) {
    return null;
  }
  const take = () => {
    if (control.dataset.columns) {
      giveRole(sheet.file, column, wishPrefix + column.suggestion);
      document.getElementById(pickerId(sheet, column))?.focus();
    } else {
      reveal(control);
    }
  };
  return button(`Use for “${labelOf(control)}”`, take, "link detail");
}

/**
 * @param {Sheet} sheet
 * @param {Column} column
 */
function pickerId(sheet, column) {
  return `role-${sheet.file}-${column.letter}`;
}

/**
 * @param {FileKind} kind
 * @param {Column} column
 * @param {string} picked
 */
function giveRole(kind, column, picked) {
  const roleFlag = tableFlags[kind].role;
  const wishes = columnControls(kind).map((control) => control.name);
  dropFlags((flag) => wishes.includes(flag.name) && flag.value === column.reference);
  dropFlags((flag) => flag.name === roleFlag && flag.value.startsWith(`${column.reference}=`));
  const wish = columnControls(kind).find((control) => wishPrefix + control.name === picked);
  if (!wish) {
    input.flags.push({ name: roleFlag, value: `${column.reference}=${picked}` });
  } else if ("repeats" in wish.dataset) {
    input.flags.push({ name: wish.name, value: column.reference });
  } else {
    setFlag(wish.name, column.reference);
  }
  changed();
}

/**
 * Says a flag that gives a column a role, or picks a sheet.
 * @param {Flag} flag
 * @returns {string | undefined}
 */
export function describeRole(flag) {
  const tables = Object.values(tableFlags);
  if (tables.some(({ sheet }) => sheet === flag.name)) {
    return `Read the sheet “${flag.value}”`;
  }
  if (tables.some(({ role }) => role === flag.name)) {
    const split = flag.value.lastIndexOf("=");
    return `Column “${flag.value.slice(0, split)}”: ${roleNames[flag.value.slice(split + 1)]}`;
  }
  return undefined;
}
