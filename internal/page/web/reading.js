// Has the files read after every change, and shows how they were read.

/** @import { Reading } from "./types.js" */
import { find, redraw } from "./dom.js";
import { drawOtherSheets } from "./files.js";
import { input, onChange } from "./input.js";
import { drawMix } from "./mix.js";
import { notesView } from "./notes.js";
import { sheetView } from "./sheet.js";
import { sizesView } from "./sizes.js";
import * as solver from "./solver.js";
import { showStatus } from "./status.js";
import { drawWishes } from "./wishes.js";

const section = find("#reading", HTMLElement);

let isReading = false;
let isOutdated = false;

export function setUpReading() {
  onChange(() => {
    isOutdated = true;
    if (!isReading) {
      readUntilCurrent();
    }
  });
}

/** Changes that are made during a reading lead to one more, not to one each. */
async function readUntilCurrent() {
  isReading = true;
  section.ariaBusy = "true";
  showStatus("Reading…");
  while (isOutdated) {
    isOutdated = false;
    const reading = await read();
    if (!isOutdated) {
      drawReading(reading);
    }
  }
  section.ariaBusy = "false";
  isReading = false;
}

/** @returns {Promise<Reading>} */
async function read() {
  if (!input.files.choices) {
    return { sheets: [], notes: [], summary: "" };
  }
  try {
    return await solver.read(input);
  } catch (error) {
    const text = /** @type {Error} */ (error).message;
    return {
      sheets: [],
      notes: [{ kind: "slip", where: "", text, place: null, marks: 0, remedies: [] }],
      summary: text,
    };
  }
}

/** @param {Reading} reading */
export function drawReading(reading) {
  for (const selector of ["#reading", "#wishes", "#actions"]) {
    find(selector, HTMLElement).hidden = !input.files.choices;
  }
  drawWishes(reading);
  drawMix(reading);
  drawOtherSheets(reading);
  redraw(find("#notes", HTMLElement), [notesView(reading.notes, focusReading)]);
  redraw(
    find("#sheets", HTMLElement),
    reading.sheets.map((sheet) => (sheet.typed ? sizesView(sheet) : sheetView(sheet))),
  );
  showStatus(reading.summary);
}

/** The button of a remedy is gone once it has worked, so the keyboard goes on from the heading. */
function focusReading() {
  find("#reading-title", HTMLElement).focus({ preventScroll: true });
}
