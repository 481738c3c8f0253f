// Questions, slips, warnings and clashes, each with its place and with buttons for its remedies.

/** @import { Flag, Note, Place, Remedy } from "./types.js" */
import { button, element, reveal } from "./dom.js";
import { changed, input } from "./input.js";
import { describeRole } from "./roles.js";
import { idOf } from "./sheet.js";
import { controlOf, describeWish, withLinks } from "./labels.js";

/** More notes than this are folded, so that they do not push the sheets out of sight. */
const mostUnfolded = 6;

/**
 * @param {Note[]} notes
 * @param {() => void} afterRemedy
 */
export function notesView(notes, afterRemedy) {
  const views = notes.map((note) => noteView(note, afterRemedy));
  const rest = views.splice(mostUnfolded);
  return element(
    "div",
    { className: "notes" },
    views,
    rest.length > 0 && element("details", {}, element("summary", {}, `${rest.length} more`), rest),
  );
}

/**
 * @param {Note} note
 * @param {() => void} afterRemedy
 */
function noteView(note, afterRemedy) {
  const remedies = note.remedies.map((remedy) => remedyButton(remedy, afterRemedy));
  const isAlternative = note.kind === "slip" || note.kind === "warning";
  return element(
    "div",
    { className: `note ${note.kind}` },
    note.where !== "" && whereView(note.where, note.place),
    note.kind === "slip" && note.marks > 1 && element("span", { className: "where" }, ` and ${note.marks - 1} more`),
    element("p", {}, note.kind === "clash" ? note.text : withLinks(note.text)),
    remedies.length > 0 && element("div", { className: "buttons" }, isAlternative && "Or instead:", remedies),
  );
}

/**
 * @param {string} where
 * @param {Place | null} place
 */
function whereView(where, place) {
  if (!place) {
    return element("span", { className: "where" }, where);
  }
  const show = () => {
    const target = document.getElementById(idOf(place)) ?? document.getElementById(`scroller-${place.file}`);
    if (target) {
      reveal(target);
    }
  };
  return button(where, show, "link where");
}

/**
 * A button that gives the remedy's flags. One that lacks a value leads to its control instead.
 * @param {Remedy} remedy
 * @param {() => void} afterRemedy
 */
function remedyButton(remedy, afterRemedy) {
  const text = remedy.text || remedy.flags.map(describe).join("; ");
  const unfinished = remedy.flags.find((flag) => flag.value === "");
  const control = unfinished && controlOf(unfinished.name);
  if (control) {
    return button(`${text} …`, () => reveal(control));
  }
  return button(text, () => {
    input.flags.push(...remedy.flags);
    changed();
    afterRemedy();
  });
}

/** @param {Flag} flag */
function describe(flag) {
  return describeWish(flag) ?? describeRole(flag) ?? `${flag.name} ${flag.value}`;
}
