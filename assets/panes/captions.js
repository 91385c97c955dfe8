// The labels on outlines. Each gives a piece's size and make-up, and is a button.
import { el, makeupBar } from "../lib/dom.js";

/** @type {WeakMap<Piece, HTMLElement>} */
const buttons = new WeakMap();

/** A button that stays is only moved, so that it keeps the focus and a press that has begun.
 * @param {HTMLElement} layer @param {import("./pane.js").Pane} pane */
export function showCaptions(layer, pane) {
  const { palette } = pane.look;
  const shown = pane.labels.captions.map(({ piece, spot: [x, y] }) => {
    const { text, makeup, majority, tip, inner, fontSize, height } = piece.caption;
    let button = buttons.get(piece);
    if (button?.dataset.palette !== palette[piece.ink]) {
      const style = { borderColor: palette[piece.ink], fontSize: `${fontSize}px`, height: `${height}px` };
      const parts = [
        makeup.length > 0 && makeupBar(makeup.map(([ink, size]) => [palette[ink], size])),
        majority && el("span.majority", {}, majority),
      ];
      const attributes = {
        style,
        "data-tip": tip,
        "data-focus": piece.focus,
        "data-palette": palette[piece.ink],
        onclick: () => pane.onPiece(piece, pane),
      };
      button = el(inner ? "button.caption.inner" : "button.caption", attributes, el("strong", {}, text), parts);
    }
    buttons.set(piece, /** @type {HTMLElement} */ (button));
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
