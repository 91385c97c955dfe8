// The labels on outlines. Each gives a component's size and make-up, and is a button.
import { el, makeupBar } from "../lib/dom.js";

/** @type {WeakMap<OutlinedComponent, HTMLElement>} */
const buttons = new WeakMap();

/**
 * A button that stays is only moved, so that it keeps the focus and a press that has begun.
 * @param {HTMLElement} layer
 * @param {import("./pane.js").Pane} pane
 */
export function showCaptions(layer, pane) {
  const { palette } = pane.look;
  const shown = pane.labels.captions.map(({ component, spot: [x, y] }) => {
    const { text, makeup, majority, tip, inner, fontSize, height } = component.caption;
    let button = buttons.get(component);
    if (button?.dataset.palette !== palette[component.colorIndex]) {
      const style = { borderColor: palette[component.colorIndex], fontSize: `${fontSize}px`, height: `${height}px` };
      const parts = [
        makeup.length > 0 && makeupBar(makeup.map(([colorIndex, size]) => [palette[colorIndex], size])),
        majority && el("span.majority", {}, majority),
      ];
      const attributes = {
        style,
        "data-tip": tip,
        "data-focus": component.focus,
        "data-palette": palette[component.colorIndex],
        onclick: () => pane.onComponent(component, pane),
      };
      button = el(inner ? "button.caption.inner" : "button.caption", attributes, el("strong", {}, text), parts);
    }
    buttons.set(component, /** @type {HTMLElement} */ (button));
    Object.assign(button?.style ?? {}, { left: `${Math.round(x)}px`, top: `${Math.round(y)}px` });
    return /** @type {HTMLElement} */ (button);
  });
  if (shown.length === layer.children.length && shown.every((button, place) => button === layer.children[place]))
    return;
  const focused = /** @type {HTMLElement | null} */ (layer.querySelector(":focus"));
  layer.replaceChildren(...shown);
  // The keyboard stays in the pane, also when Enter on a caption has brought a new picture.
  if (focused) (shown.includes(focused) ? focused : (shown[0] ?? layer)).focus({ preventScroll: true });
  else if (document.activeElement === layer) shown[0]?.focus({ preventScroll: true });
}
