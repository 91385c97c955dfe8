import { copyText } from "./clipboard.js";

/**
 * Makes an element from "tag.class.class". Strings among the children always stay text.
 * @param {string} description
 * @param {Record<string, any>} [attributes]
 * @param {unknown[]} children
 * @returns {any}
 */
export function el(description, attributes = {}, ...children) {
  const [tag, ...classes] = description.split(".");
  const element = document.createElement(tag);
  element.classList.add(...classes);
  if (tag === "button") element.setAttribute("type", "button");
  for (const [name, value] of Object.entries(attributes)) {
    if (name.startsWith("on")) element.addEventListener(name.slice(2), value);
    else if (name === "style") Object.assign(element.style, value);
    else if (value != null && value !== false) element.setAttribute(name, value === true ? "" : value);
  }
  return fill(element, ...children);
}

/**
 * Replaces the children, but for null, false and empty ones.
 * @param {HTMLElement} element
 * @param {any[]} children
 */
export function fill(element, ...children) {
  element.replaceChildren(...children.flat(3).filter((child) => child || child === 0));
  return element;
}

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/**
 * @param {string} selector
 * @param {ParentNode} within
 * @returns {any[]}
 */
export const all = (selector, within = document) => [...within.querySelectorAll(selector)];
/** @param {number} value */
export const number = (value) => value.toLocaleString("en-GB");
/**
 * @param {number} value
 * @param {string} noun
 */
export const count = (value, noun) => `${number(value)} ${noun}${value === 1 ? "" : "s"}`;
/**
 * @param {number} least
 * @param {number} value
 * @param {number} most
 */
export const clamp = (least, value, most) => Math.max(least, Math.min(most, value));
/** @param {string} name */
export const icon = (name) => el(`span.icon.icon-${name}`);
/**
 * @param {unknown} content
 * @param {unknown} onclick
 */
export const button = (content, onclick, attributes = {}) => el("button.button", { onclick, ...attributes }, content);
/**
 * @param {string} name
 * @param {string} label
 * @param {unknown} onclick
 */
export const iconButton = (name, label, onclick) =>
  el("button.button.quiet", { "aria-label": label, "data-tip": label, onclick }, icon(name));
/**
 * @param {string} background
 * @param {string} text
 */
export const key = (background, text, shape = "dot") =>
  el("span.key", {}, el(`i.${shape}`, { style: { background } }), el("span", {}, text));
/**
 * The server's words, with their emphasis.
 * @param {[string, string][]} text
 */
export const rich = (text) => text.map(([words, emphasis]) => (emphasis ? el(`strong.${emphasis}`, {}, words) : words));
/**
 * A bar of colours, each as wide as its count.
 * @param {[string, number][]} parts
 */
export const makeupBar = (parts) =>
  el(
    "span.makeup",
    {},
    parts.map(([background, flexGrow]) => el("i", { style: { background, flexGrow } })),
  );

/**
 * Buttons of which one is pressed, from {value: [label, meaning]}.
 * @param {string} label
 * @param {Record<string, string[]>} options
 * @param {() => unknown} onChange
 */
export function choice(label, options, onChange = () => {}) {
  const buttons = Object.entries(options).map(([value, [text, tip]]) =>
    el(
      "button",
      {
        value,
        "data-tip": tip,
        onclick: () => {
          group.choose(value);
          onChange();
        },
      },
      text,
    ),
  );
  const group = el("div.segmented", { role: "group", "aria-label": label }, buttons);
  group.choose = (/** @type {string} */ value) => {
    group.value = value;
    for (const each of buttons) each.setAttribute("aria-pressed", each.value === value);
  };
  group.choose(buttons[0].value);
  return group;
}

/**
 * @param {Blob} blob
 * @param {string} download
 */
export function save(blob, download) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/**
 * Copies rows for a spreadsheet, which must not take a name for a formula. As with `copyText`, call it at
 * once.
 * @param {unknown[][] | Promise<unknown[][]>} rows
 */
export function copy(rows) {
  const cell = (/** @type {unknown} */ value) =>
    typeof value === "string" ? value.replace(/\s+/g, " ").replace(/^(?= ?[=+@"-])/, "'") : (value ?? "");
  const asText = (/** @type {unknown[][]} */ table) => table.map((row) => row.map(cell).join("\t")).join("\n");
  return copyText(Promise.resolve(rows).then(asText));
}

/**
 * @param {string} text
 * @param {() => Promise<unknown[][]>} rows
 * @param {(error: unknown) => void} onFailure
 */
export function copyButton(text, rows, onFailure) {
  const confirm = async () => {
    await copy(rows());
    fill(element, "Copied");
    setTimeout(() => fill(element, text), 1500);
  };
  const element = button(text, () => confirm().catch(onFailure));
  return element;
}
