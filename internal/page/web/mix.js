// The wish for a mix, which may be made several times. Each row is one --mix COLUMN[:LABEL]=SIZES.

/** @import { Reading } from "./types.js" */
import { columnChoices } from "./columns.js";
import { button, element, find } from "./dom.js";
import { changed, dropFlags, flagValues, input, onChange } from "./input.js";

const rows = find("#mix-rows", HTMLElement);

/** @type {Reading | undefined} */
let lastReading;

export function setUpMix() {
  find("#add-mix", HTMLButtonElement).onclick = () => find("select", HTMLSelectElement, addRow()).focus();
  rows.onchange = setFlags;
  onChange(dropStaleRows);
}

/** @param {Reading} reading */
export function drawMix(reading) {
  lastReading = reading;
  for (const select of rows.querySelectorAll("select")) {
    listColumns(select);
  }
}

/** @param {HTMLSelectElement} select */
function listColumns(select) {
  const value = select.value;
  select.replaceChildren(...(lastReading ? columnChoices(lastReading, ["choices"]) : []));
  select.value = value;
}

function addRow() {
  const column = element("select", {});
  listColumns(column);
  const row = element(
    "div",
    { className: "mix-row" },
    element("label", {}, "Column", column),
    element("label", {}, "Label", element("input", { className: "label", placeholder: "each one" })),
    element("label", {}, "People in a group", element("input", { className: "sizes", placeholder: "such as 0, 2+" })),
  );
  const remove = () => {
    row.remove();
    setFlags();
    find("#add-mix", HTMLButtonElement).focus();
  };
  row.append(button("Remove", remove, "link"));
  rows.append(row);
  return row;
}

/**
 * The value of a row's flag, or "" until the row is complete.
 * @param {Element} row
 */
function valueOf(row) {
  const column = find("select", HTMLSelectElement, row).value;
  const label = find(".label", HTMLInputElement, row).value.trim();
  const sizes = find(".sizes", HTMLInputElement, row).value.trim();
  if (column === "" || sizes === "") {
    return "";
  }
  return label === "" ? `${column}=${sizes}` : `${column}:${label}=${sizes}`;
}

function setFlags() {
  dropFlags((flag) => flag.name === "mix");
  for (const value of [...rows.children].map(valueOf)) {
    if (value !== "") {
      input.flags.push({ name: "mix", value });
    }
  }
  changed();
}

/** Removes the rows whose flags went with their file. */
function dropStaleRows() {
  for (const row of [...rows.children]) {
    const value = valueOf(row);
    if (value !== "" && !flagValues("mix").includes(value)) {
      row.remove();
    }
  }
}
