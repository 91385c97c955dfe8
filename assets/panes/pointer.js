// What the pointer does in a pane: it hovers, selects, selects a region with Shift, and drags a node.
import { el } from "../lib/dom.js";
import { ask, debounce, latest } from "../lib/requests.js";
import { fail, notify } from "../shell/notices.js";
import { hideTip, showTip } from "../shell/tooltip.js";
import { moving } from "../state/changes.js";
import { NOTHING_SELECTED, selectNode, set, state } from "../state/store.js";

/** @typedef {import("./pane.js").Pane} Pane */

/**
 * @param {Pane[]} panes
 * @param {Pane} pane
 * @param {NodeItem | EdgeItem | null} item
 * @param {MouseEvent} [event]
 */
function hover(panes, pane, item, event) {
  if (item === pane.hovered) return;
  for (const each of panes) {
    each.hovered = item;
    each.redraw();
  }
  pane.onHover(item);
  pane.root.classList.toggle("pointing", Boolean(item));
  if (!item || !event) return hideTip();
  const ends =
    "label" in item ? [item] : [item.source, item.target].map((end) => pane.elements.drawn.get(`n${end}`)?.item);
  const name = el("strong", {}, ends.map(({ label }) => label).join(" – "));
  showTip(new DOMRect(event.clientX, event.clientY - 10, 0, 24), [name, el("div", {}, item.tip)]);
}

/**
 * @param {Pane} pane
 * @param {Pane[]} panes
 */
export function followPointer(pane, panes) {
  /** @type {(type: string, listener: (event: any) => unknown) => void} */
  const on = (type, listener) => pane.cy.on(type, listener);
  const itemOf = (/** @type {any} */ { target }) => target !== pane.cy && pane.elements.drawn.get(target.id())?.item;
  const about = (more = {}) => ({
    ...pane.query,
    model: pane.model,
    k: pane.look.k,
    camera: pane.camera.values,
    ...more,
  });

  // Only the server knows which node of an image lies under the pointer.
  const askWhoIsAt = latest("node-at");
  /** @type {any} */
  let resting = null;
  const nameSoon = debounce(() => {
    const event = resting;
    if (event)
      askWhoIsAt(about(event.position)).then(
        (node) => {
          if (resting === event) hover(panes, pane, node, event.originalEvent);
        },
        () => {},
      );
  }, 40);
  const leave = () => {
    resting = null;
    hover(panes, pane, null);
  };
  on("mousemove", (event) => {
    resting = pane.scene && !pane.scene.live && !itemOf(event) && !event.originalEvent.buttons ? event : null;
    if (resting) nameSoon();
  });
  on("mouseover", (event) => {
    if (itemOf(event)) hover(panes, pane, itemOf(event), event.originalEvent);
  });
  on("mouseout viewport grab", leave);
  pane.container.addEventListener("pointerleave", leave);

  on("tap", async (event) => {
    const chosenIn = state;
    const item =
      itemOf(event) || (pane.scene?.live === false && (await ask("node-at", about(event.position)).catch(fail)));
    if (item && "label" in item) selectNode(item.index, event.originalEvent?.shiftKey, chosenIn);
    // Each slice numbers its edges anew, while the nodes are the same in all.
    else if (item && pane.query.by) set({ ...NOTHING_SELECTED, nodes: [item.source, item.target] }, chosenIn);
    else set({ ...NOTHING_SELECTED, edge: item ? item.index : null }, chosenIn);
  });

  let start = { x: 0, y: 0 };
  on("tapstart", ({ position }) => {
    start = position;
  });
  on("boxend", async ({ position: end }) => {
    const [[x1, x2], [y1, y2]] = [
      [start.x, end.x],
      [start.y, end.y],
    ].map((pair) => pair.sort((a, b) => a - b));
    const chosenIn = state;
    const { nodes, note } = (await ask("nodes-within", about({ x1, y1, x2, y2 })).catch(fail)) ?? state;
    set({ ...NOTHING_SELECTED, nodes }, chosenIn);
    if (note) notify({ text: note, seconds: 8 });
  });

  on("drag", ({ target }) =>
    panes.forEach((each) => {
      each.elements.move(target.id(), target.position());
      each.redraw();
    }),
  );
  on("dragfree", (event) => {
    const node = itemOf(event);
    set(moving(state, { ...node, index: pane.scene.filtering?.origins[node.index] ?? node.index }));
  });
}
