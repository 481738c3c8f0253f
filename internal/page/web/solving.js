// The buttons that start and stop the search.

import { find, reveal } from "./dom.js";
import { input } from "./input.js";
import { drawReading } from "./reading.js";
import { drawResult, hideResult } from "./result.js";
import * as solver from "./solver.js";
import { showStatus } from "./status.js";

const solveButton = find("#solve", HTMLButtonElement);
const stopButton = find("#stop", HTMLButtonElement);
const progressLine = find("#progress", HTMLElement);

export function setUpSolving() {
  solveButton.onclick = solve;
  stopButton.onclick = (event) => {
    // Stop takes the place of the main button, so the second half of a double click lands on it.
    if (event.detail < 2) {
      solver.stop();
      stopButton.ariaDisabled = "true";
    }
  };
}

async function solve() {
  hideResult();
  showSolving(true);
  const progress = startProgress();
  try {
    const { reading, plan } = await solver.solve(input, progress.say).finally(() => {
      progress.end();
      showSolving(false);
    });
    drawReading(reading);
    if (plan) {
      drawResult(plan, solve);
    } else {
      reveal(find("#reading-title", HTMLElement), "start");
    }
  } catch (error) {
    showStatus(/** @type {Error} */ (error).message);
  }
}

/** Shows the worker's latest sentence, and the seconds that have passed. */
function startProgress() {
  let seconds = 0;
  let sentence = "Searching";
  const draw = () => {
    progressLine.textContent = `${sentence} · ${seconds} s`;
  };
  const clock = setInterval(() => {
    seconds++;
    draw();
  }, 1000);
  draw();
  return {
    /** @param {string} latest */
    say(latest) {
      sentence = latest;
      draw();
    },
    end: () => clearInterval(clock),
  };
}

/**
 * Swaps the two buttons, and locks the settings for as long as they are being solved.
 * @param {boolean} isSolving
 */
function showSolving(isSolving) {
  find("#setup", HTMLElement).inert = isSolving;
  for (const shown of [stopButton, progressLine, find("#busy", HTMLElement)]) {
    shown.hidden = !isSolving;
  }
  for (const shown of [solveButton, find("#status", HTMLElement)]) {
    shown.hidden = isSolving;
  }
  stopButton.ariaDisabled = "false";
  (isSolving ? stopButton : solveButton).focus({ preventScroll: true });
}
