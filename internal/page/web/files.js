// The boxes that take a file: by choosing, dropping or pasting it, or from the example.

/** @import { FileKind, GivenFile, Reading } from "./types.js" */
import exampleChoices from "../../../examples/data/choices.csv";
import exampleOptions from "../../../examples/data/options.csv";
import { forgetColumns, forgetCorrections, tableFlags } from "./corrections.js";
import { button, element, find, redraw } from "./dom.js";
import { changed, input, onChange, setFlag, textFile } from "./input.js";

/** The reader refuses larger files, so there is no point in loading one. */
const mostBytes = 256 << 20;

export function setUpFiles() {
  for (const box of document.querySelectorAll(".drop")) {
    setUpBox(/** @type {HTMLElement} */ (box));
  }
  find("#example", HTMLButtonElement).onclick = useExample;
  // A file that misses its box would otherwise replace the page, and all that was typed into it.
  window.ondragover = (event) => event.preventDefault();
  window.ondrop = (event) => event.preventDefault();
}

/**
 * Offers the other sheets of the choices' workbook as the options.
 * @param {Reading} reading
 */
export function drawOtherSheets(reading) {
  const choices = reading.sheets.find((sheet) => sheet.file === "choices");
  const others = input.files.options ? [] : (choices?.sheets.filter((name) => name !== choices.sheet) ?? []);
  const offers = others.map((name) =>
    button(`Use the sheet “${name}”`, () => {
      use("options", input.files.choices && { ...input.files.choices, edits: [] });
      setFlag(tableFlags.options.sheet, name);
      changed();
    }),
  );
  redraw(find("#other-sheets", HTMLElement), [element("div", { className: "buttons" }, offers)]);
}

function useExample() {
  input.flags = [];
  input.files = {
    choices: textFile("example choices.csv", exampleChoices),
    options: textFile("example options.csv", exampleOptions),
  };
  changed();
}

/**
 * Takes a file, or with none, takes it away. A mended copy of the same file keeps the corrections to its reading.
 * @param {FileKind} kind
 * @param {GivenFile | undefined} file
 */
function use(kind, file) {
  if (file?.name !== input.files[kind]?.name) {
    forgetCorrections(kind);
    forgetColumns(kind);
  }
  input.files[kind] = file;
}

/** @param {HTMLElement} box */
function setUpBox(box) {
  const kind = /** @type {FileKind} */ (box.dataset.file);
  box.append(find("#drop-controls", HTMLTemplateElement).content.cloneNode(true));
  box.role = "group";
  box.ariaLabel = find("h3", HTMLElement, box).textContent;
  setUpChoosing(box, kind);
  setUpDropping(box, kind);
  setUpPasting(box, kind);
  find(".remove", HTMLButtonElement, box).onclick = () => {
    use(kind, undefined);
    changed();
    find(".choose", HTMLButtonElement, box).focus();
  };
  onChange(() => {
    const file = input.files[kind];
    box.classList.toggle("filled", file !== undefined);
    find(".chosen", HTMLElement, box).hidden = !file;
    find(".file-name", HTMLElement, box).textContent = file?.name ?? "";
    complain(box, "");
  });
}

/**
 * @param {HTMLElement} box
 * @param {FileKind} kind
 */
function setUpChoosing(box, kind) {
  const chooser = find("input[type=file]", HTMLInputElement, box);
  find(".choose", HTMLButtonElement, box).onclick = () => chooser.click();
  chooser.onchange = async () => {
    await load(box, kind, [...(chooser.files ?? [])]);
    // Without this, choosing the same file again after mending it would go unnoticed.
    chooser.value = "";
  };
}

/**
 * @param {HTMLElement} box
 * @param {FileKind} kind
 */
function setUpDropping(box, kind) {
  box.ondragover = () => box.classList.add("over");
  box.ondragleave = () => box.classList.remove("over");
  box.ondrop = (event) => {
    box.classList.remove("over");
    load(box, kind, [...(event.dataTransfer?.files ?? [])]);
  };
}

/**
 * @param {HTMLElement} box
 * @param {FileKind} kind
 */
function setUpPasting(box, kind) {
  const toggle = find(".paste", HTMLButtonElement, box);
  const panel = find(".pasting", HTMLElement, box);
  const text = find("textarea", HTMLTextAreaElement, box);
  /** @param {boolean} open */
  const show = (open) => {
    panel.hidden = !open;
    toggle.ariaExpanded = String(open);
    (open ? text : toggle).focus();
  };
  text.ariaLabel = `Cells of the ${kind}`;
  toggle.onclick = () => show(toggle.ariaExpanded !== "true");
  find(".use", HTMLButtonElement, box).onclick = () => {
    use(kind, textFile(`pasted ${kind}`, text.value));
    changed();
    show(false);
  };
}

/**
 * @param {HTMLElement} box
 * @param {FileKind} kind
 * @param {File[]} files
 */
async function load(box, kind, files) {
  if (files.length !== 1) {
    complain(box, files.length > 1 ? "Drop one file into each box." : "");
    return;
  }
  const [file] = files;
  if (file.size > mostBytes) {
    complain(box, `${file.name} is larger than the limit of ${mostBytes >> 20} MB.`);
    return;
  }
  try {
    use(kind, { name: file.name, data: new Uint8Array(await file.arrayBuffer()), edits: [] });
  } catch {
    complain(box, `The browser cannot open ${file.name}. Is it a folder, or has it been moved?`);
    return;
  }
  changed();
}

/**
 * @param {HTMLElement} box
 * @param {string} text
 */
function complain(box, text) {
  const note = find(".note", HTMLElement, box);
  note.textContent = text;
  note.hidden = text === "";
}
