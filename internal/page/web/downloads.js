// The buttons that save or print the plan. The worker makes the files.

import { button, element } from "./dom.js";
import * as solver from "./solver.js";
import { showStatus } from "./status.js";

/** The address of the last download, whose memory is freed at the next. */
let downloadAddress = "";

export function downloads() {
  return element(
    "div",
    { className: "buttons" },
    downloadButton("Download xlsx", "plan.xlsx", "primary"),
    downloadButton("Download CSV", "plan.csv", ""),
    button("Print", () => window.print()),
  );
}

/**
 * A button that looks busy, and takes no second press, while its file is being made.
 * @param {string} text
 * @param {string} name
 * @param {string} className
 */
function downloadButton(text, name, className) {
  const press = async () => {
    if (made.ariaDisabled !== "true") {
      made.ariaDisabled = "true";
      await download(name);
      made.ariaDisabled = "false";
    }
  };
  const made = button(text, press, className);
  return made;
}

/** @param {string} name */
async function download(name) {
  try {
    const bytes = await solver.save(name);
    URL.revokeObjectURL(downloadAddress);
    downloadAddress = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
    element("a", { href: downloadAddress, download: name }).click();
  } catch (error) {
    showStatus(/** @type {Error} */ (error).message);
  }
}
