// Making and finding elements. Text only ever becomes text nodes, so nothing in a user's file is taken for markup.

/** @typedef {Node | string | false | null | undefined} Child */

/**
 * Makes an element. Children that are false, null or undefined are left out.
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @param {...(Child | Child[])} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  for (const child of children.flat()) {
    if (child) {
      made.append(child);
    }
  }
  return made;
}

/**
 * Makes a button.
 * @param {string} text
 * @param {() => void} onclick
 * @param {string} [className]
 */
export function button(text, onclick, className = "") {
  return element("button", { type: "button", className, onclick }, text);
}

/**
 * Finds an element that the page always has.
 * @template {Element} Kind
 * @param {string} selector
 * @param {new () => Kind} kind
 * @param {ParentNode} [within]
 * @returns {Kind}
 */
export function find(selector, kind, within = document) {
  const found = within.querySelector(selector);
  if (!(found instanceof kind)) {
    throw new Error(`the page has no ${selector}`);
  }
  return found;
}

/**
 * Replaces what a container shows. Elements with the same id take over the
 * focus, text that is being typed, and how far they were scrolled.
 * @param {HTMLElement} container
 * @param {Child[]} children
 */
export function redraw(container, children) {
  const focused = container.contains(document.activeElement) ? document.activeElement : null;
  const scrolled = [...container.querySelectorAll(".scroller")].map((box) => ({
    id: box.id,
    left: box.scrollLeft,
    top: box.scrollTop,
  }));
  container.replaceChildren(element("div", {}, children));
  for (const { id, left, top } of scrolled) {
    document.getElementById(id)?.scrollTo(left, top);
  }
  if (focused) {
    takeOver(document.getElementById(focused.id), focused);
  }
}

/**
 * @param {HTMLElement | null} successor
 * @param {Element} focused
 */
function takeOver(successor, focused) {
  successor?.focus({ preventScroll: true });
  if (successor instanceof HTMLInputElement && focused instanceof HTMLInputElement && focused.type === "text") {
    successor.value = focused.value;
    successor.setSelectionRange(focused.selectionStart, focused.selectionEnd);
  }
}

/**
 * Unfolds whatever hides an element, scrolls to it, and gives it the focus.
 * @param {HTMLElement} target
 * @param {ScrollLogicalPosition} [block]
 */
export function reveal(target, block = "center") {
  const fold = target.closest("details");
  if (fold) {
    fold.open = true;
  }
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block, inline: "nearest" });
}

/**
 * Makes a text field that hands over its text when it is left, or on Enter. The change event
 * would not do: a field that took over half-typed text in a redraw does not send it.
 * @param {Partial<HTMLInputElement>} properties
 * @param {(text: string) => void} commit
 */
export function textField(properties, commit) {
  const field = element("input", { type: "text", autocomplete: "off", ...properties });
  let committed = field.value;
  const commitIfChanged = () => {
    if (field.value !== committed) {
      committed = field.value;
      commit(committed);
    }
  };
  field.onblur = commitIfChanged;
  field.onkeydown = (event) => {
    if (event.key === "Enter") {
      commitIfChanged();
    }
  };
  return field;
}
