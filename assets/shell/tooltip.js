// One tooltip, for anything with `data-tip` and for what the pointer is over in a pane.
import { clamp, el, fill } from "../lib/dom.js";

const GAP = 8;
// A popover is drawn above open menus.
const tip = document.body.appendChild(el("div", { id: "tooltip", role: "tooltip", popover: "manual" }));
let timer = 0;

export function hideTip() {
  clearTimeout(timer);
  tip.togglePopover(false);
}

/**
 * Shows the content below a box in the window, or above it where there is no room.
 * @param {DOMRect} box
 * @param {unknown} content
 */
export function showTip(box, content) {
  hideTip();
  fill(tip, content).showPopover();
  const { offsetWidth: width, offsetHeight: height } = tip;
  tip.style.left = `${clamp(GAP, (box.left + box.right - width) / 2, innerWidth - width - GAP)}px`;
  tip.style.top = `${box.bottom + height + 2 * GAP < innerHeight ? box.bottom + GAP : box.top - height - GAP}px`;
}

/** @param {any} event */
function showSoon({ target, type }) {
  const owner = target.closest?.("[data-tip]");
  if (!owner || (type === "focusin" && !target.matches(":focus-visible"))) return;
  clearTimeout(timer);
  timer = setTimeout(() => {
    if (owner.isConnected) showTip(owner.getBoundingClientRect(), owner.dataset.tip);
  }, 350);
}

for (const type of ["pointerover", "focusin"]) document.addEventListener(type, showSoon);
for (const type of ["pointerout", "focusout", "pointerdown", "keydown"]) document.addEventListener(type, hideTip);
