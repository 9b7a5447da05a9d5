// Building the page. A string only ever becomes a text node, so no name can turn into markup.

/** @typedef {Node | string | null | undefined | false} Child */

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {Child[]} children
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function el(tag, className = "", ...children) {
  const element = document.createElement(tag);
  if (className) element.className = className;
  return fill(element, children);
}

/**
 * Replaces the children of an element.
 * @template {HTMLElement} Parent
 * @param {Parent} parent
 * @param {Child[]} children
 */
export function fill(parent, children) {
  parent.replaceChildren();
  for (const child of children) if (child) parent.append(child);
  return parent;
}

/**
 * @param {string} className
 * @param {() => void} action
 * @param {Child[]} children
 */
export function button(className, action, ...children) {
  return Object.assign(el("button", className, ...children), { type: "button", onclick: action });
}

/**
 * A name that may be cut off on screen, and is whole in its tooltip.
 * @param {string} name
 */
export function clipped(name) {
  return Object.assign(el("span", "name", name), { title: name });
}

/** @param {string} colour */
export function swatch(colour) {
  const element = el("i", "swatch");
  element.style.background = colour;
  return element;
}

/**
 * A row of buttons of which one is pressed.
 * @param {string} label
 * @param {string[]} names
 * @param {(index: number) => void} choose
 */
export function choices(label, names, choose) {
  const buttons = names.map((name, index) => button("", () => choose(index), name));
  const element = fill(el("div", "choices"), buttons);
  element.setAttribute("role", "group");
  element.setAttribute("aria-label", label);
  /** @param {number} chosen */
  const press = (chosen) =>
    buttons.forEach((each, index) => each.setAttribute("aria-pressed", `${index === chosen}`));
  return { element, press };
}

/**
 * @param {string} label
 * @param {(text: string) => void} search Gets the text in lower case.
 */
export function searchBox(label, search) {
  const input = Object.assign(el("input"), { type: "search", placeholder: label, spellcheck: false });
  input.setAttribute("aria-label", label);
  input.oninput = () => search(input.value.trim().toLowerCase());
  return input;
}

/**
 * Text over a bar as long as its share.
 * @param {string} className
 * @param {number} share
 * @param {string} text
 */
export function meter(className, share, text) {
  const element = el("span", `meter ${className}`, text);
  element.style.setProperty("--share", `${Math.min(100, 100 * share || 0)}%`);
  return element;
}

/**
 * Draws once the element is on the page, and again whenever its width changes.
 * @param {HTMLElement} element
 * @param {() => void} draw
 */
export function onResize(element, draw) {
  let width = 0;
  new ResizeObserver(() => {
    if (element.clientWidth === width) return;
    width = element.clientWidth;
    // Drawing changes the height, which an observer itself may not do.
    setTimeout(draw);
  }).observe(element);
}

/**
 * A position in the source, which leads there if the page has the file.
 * @param {Links} links
 * @param {string} file
 * @param {number} line
 */
export function place(links, file, line) {
  const text = `${file}:${line}`;
  return links.files.has(file)
    ? button("link place", () => links.showLine(file, line), text)
    : el("span", "place", text);
}
