// The panes of the Compare view, each with a line under it and a cover for the time that it waits.
import { all, button, byId, el } from "../lib/dom.js";
import { PaneGroup } from "../panes/group.js";
import { Pane } from "../panes/pane.js";
import { set, state } from "../state/store.js";

/**
 * `wanted` is the query that the pane is to show, and `opens` what else the main view needs to show the same.
 * @typedef {{pane: Pane, foot: HTMLElement, cover: any, wanted?: any, opens?: Partial<State>, isWaiting?: boolean}} Column
 */

/** @type {Column[]} */
export let columns = [];
/** @type {PaneGroup} */
export let group;

export const drawn = () => columns.filter(({ wanted, cover }) => wanted && cover.hidden);

/**
 * Only these panes show, and in this order.
 * @param {Column[]} shown
 */
export function arrange(shown) {
  byId("compare-body").dataset.count = String(shown.length);
  for (const column of columns) {
    const { root } = column.pane;
    root.hidden = !shown.includes(column);
    root.style.order = String(shown.indexOf(column));
    if (root.hidden) {
      column.wanted = null;
      column.isWaiting = false;
    }
  }
}

/**
 * @param {Column} column
 * @param {Pane["scene"]} scene
 * @param {number} k
 */
export function showScene(column, scene, k, bounds = scene.bounds) {
  column.cover.hidden = true;
  group.cover({ ...scene, bounds });
  column.pane.show(scene, column.wanted, k);
}

/**
 * A caption opens its component beside the core.
 * @param {OutlinedComponent} component
 * @param {Pane} pane
 */
function explore({ focus }, pane) {
  const { query, look } = pane;
  const column = columns.find((each) => each.pane === pane);
  set({ view: "beside", tau: query.tau, k: look.k, top: null, focus, ...column?.opens }, { ...state, ...query });
}

export async function mountColumns() {
  const names = all("#compare-panes > .pane").map(({ id }) => id.replace(/-pane$/, ""));
  const panes = await Promise.all(names.map((name) => Pane.mount(name, "truss", explore)));
  group = new PaneGroup(panes);
  columns = panes.map((pane) => {
    const parts = [el("h2"), el("p.muted"), el("progress", { "aria-label": "Progress" }), button("", null)];
    const foot = pane.root.appendChild(el("div.compare-scale"));
    return { pane, foot, cover: pane.root.appendChild(el("div.compare-cover", {}, parts)) };
  });
}
