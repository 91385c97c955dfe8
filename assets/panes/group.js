// Panes that share one viewport and one hovered element.
import { clamp, el, iconButton } from "../lib/dom.js";
import { debounce } from "../lib/requests.js";
import { set, state, watch } from "../state/store.js";
import { Camera } from "./camera.js";
import { followPointer } from "./pointer.js";

/** @typedef {import("./pane.js").Pane} Pane */

/** The radius under which a group cannot be made out. */
const SPECK_PIXELS = 12;
/** @type {PaneGroup[]} */
const groups = [];
export const visibleGroup = () => groups.find((group) => group.shown().length);

export class PaneGroup {
  /** The middle of the view in the units of the layout, and its zoom as a multiple of the one that fits. */
  view = { x: 0, y: 0, magnification: 1 };
  #bounds = [0, 0, 1, 1];
  #isSyncing = false;
  #settleSoon = debounce(() => {
    this.shown().forEach((pane) => pane.settle());
    if (this.shown().length) set({ zoom: this.#spelled() });
  }, 140);

  /** @param {Pane[]} panes */
  constructor(panes) {
    this.panes = panes;
    const observer = new ResizeObserver(() => this.#look(this.view));
    for (const pane of panes) {
      const zooming = [
        iconButton("plus", "Zoom in", () => this.zoomBy(1.6)),
        iconButton("minus", "Zoom out", () => this.zoomBy(1 / 1.6)),
      ];
      pane.body.append(
        el(
          "div.pane-zoom",
          {},
          zooming,
          iconButton("fit", "Fit the graph", () => this.fit()),
        ),
      );
      this.#listen(pane);
      observer.observe(pane.body);
    }
    groups.push(this);
    watch(["zoom"], () => state.zoom === this.#spelled() || this.#follow());
  }

  shown() {
    return this.panes.filter((pane) => pane.scene && pane.isVisible);
  }

  /**
   * Makes room for a scene, and looks where the state says.
   * @param {Scene} scene
   */
  cover({ bounds }) {
    const isNew = String(bounds) !== String(this.#bounds);
    this.#bounds = bounds;
    if (isNew) this.#follow();
    else this.#look(this.view);
  }

  fit() {
    this.#look(this.#fitting());
  }

  #fitting() {
    const [left, top, right, bottom] = this.#bounds;
    return { x: (left + right) / 2, y: (top + bottom) / 2, magnification: 1 };
  }

  /** The view as the state's `zoom`, which is null for the one that fits. */
  #spelled() {
    const [now, fitting] = [this.view, this.#fitting()].map((view) =>
      [view.x, view.y, view.magnification].map((n) => +n.toFixed(2)).join(),
    );
    return now === fitting ? null : now;
  }

  #follow() {
    const [x, y, magnification] = state.zoom?.split(",").map(Number) ?? [];
    this.#look(
      Math.abs(x + y) < 1e6 && magnification > 0
        ? { x, y, magnification: clamp(0.5, magnification, 1e4) }
        : this.#fitting(),
    );
  }

  /** @param {number} factor */
  zoomBy(factor, { x, y } = this.view) {
    this.#look({ x, y, magnification: clamp(0.5, this.view.magnification * factor, this.#closest()) });
  }

  /**
   * @param {number} right
   * @param {number} down
   */
  panBy(right, down) {
    const step = 80 / this.shown()[0].camera.zoom;
    this.#look({ ...this.view, x: this.view.x - right * step, y: this.view.y - down * step });
  }

  /**
   * Brings a new selection into view, unless it was clicked there, and close enough to tell nodes apart.
   * @param {Answer | null} selection
   */
  reveal(selection) {
    const [pane] = this.shown();
    const node = state.nodes.length > 2 || state.lit ? null : selection?.nodes.at(-1);
    if (!pane || !node || !selection?.isVisible || pane.hovered) return;
    const magnification = Math.max(this.view.magnification, pane.scene.live ? 0 : Math.sqrt(pane.scene.nodes / 400));
    if (!pane.camera.sees(node) || magnification > this.view.magnification)
      this.#look({ x: node.x, y: node.y, magnification });
  }

  /**
   * Looks at a disc, unless it is in view and large enough to be seen.
   * @param {number[]} disc
   */
  approach([x, y, radius]) {
    const [pane] = this.shown();
    if (!pane) return;
    const pixels = radius * pane.camera.zoom;
    const isSpeck = pixels < SPECK_PIXELS;
    if (isSpeck) this.zoomBy((3 * SPECK_PIXELS) / pixels, { ...this.view, x, y });
    else if (!pane.camera.sees({ x, y })) this.#look({ ...this.view, x, y });
  }

  #closest() {
    return Math.max(12, 2 * Math.sqrt(this.shown()[0]?.scene.nodes ?? 0));
  }

  /**
   * @param {PaneGroup["view"]} view
   * @param {Pane} [except]
   */
  #look(view, except) {
    this.view = view;
    this.#isSyncing = true;
    for (const pane of this.panes) {
      const { clientWidth: width, clientHeight: height } = pane.body;
      if (width && String(pane.size) !== String([width, height])) pane.cy.resize();
      pane.size = [width, height];
      const fitting = Camera.fittingZoom(this.#bounds, width, height);
      const zoom = fitting * view.magnification;
      if (pane.isVisible && pane !== except) {
        pane.cy.zoomRange(0.5 * fitting, Math.max(this.#closest() * fitting, zoom));
        pane.cy.viewport({ zoom, pan: { x: width / 2 - view.x * zoom, y: height / 2 - view.y * zoom } });
      }
      pane.redraw();
    }
    this.#isSyncing = false;
    this.#settleSoon();
  }

  /** @param {Pane} pane */
  #listen(pane) {
    followPointer(pane, this.panes);
    pane.cy.on("dbltap", (/** @type {any} */ { position }) => this.zoomBy(2.5, position));
    pane.cy.on("viewport", () => {
      if (this.#isSyncing) return;
      const { left, top, zoom, width, height } = pane.camera;
      const magnification = zoom / Camera.fittingZoom(this.#bounds, width, height);
      this.#look({ x: left + width / zoom / 2, y: top + height / zoom / 2, magnification }, pane);
    });
  }
}
