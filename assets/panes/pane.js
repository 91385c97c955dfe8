// One pane: a model of a scene at a level. It stacks an underlay, cytoscape, an overlay and captions.
import { all, byId, el, fill, key, number } from "../lib/dom.js";
import { debounce, until } from "../lib/requests.js";
import { same } from "../state/changes.js";
import { colors, state } from "../state/store.js";
import { Camera } from "./camera.js";
import { showCaptions } from "./captions.js";
import { Elements } from "./cytoscape.js";
import { placeLabels } from "./labels.js";
import { begin, drawOver, drawUnder } from "./layers.js";
import { asLabelled, litSets } from "./shown.js";
import { drawDraft } from "./draft.js";
import { ServerWindow } from "./window.js";

/** With more nodes and edges, a draft shows a change first. */
const MOST_REPAINTED_AT_ONCE = 800;
/** Longer than the slowest step of Play. */
const REST_MILLISECONDS = 750;

/** @type {Content} */
const NOT_YET = {
  nodes: [],
  edges: [],
  components: {},
  outlined: {},
  outlineNotes: {},
  lit: null,
  unseen: false,
  unlisted: 0,
  leastNodeSize: 3,
  edgeOpacity: 1,
  imageOpacity: 1,
  note: "Drawing…",
};

/**
 * The fields of a query that say which part of a graph it is about.
 * @param {Partial<State>} query
 */
const partOf = ({ filters, by, window, slice }) => [filters, by, window, slice];

/**
 * The middle and the size of a note that has words.
 * @param {HTMLElement} note
 */
function boxOf(note) {
  if (!note.textContent) return undefined;
  const { offsetLeft, offsetTop, offsetWidth, offsetHeight } = note;
  return [offsetLeft + offsetWidth / 2, offsetTop + offsetHeight / 2, offsetWidth, offsetHeight];
}

export class Pane {
  /**
   * There is none until `show`.
   * @type {Scene & {graph: AboutGraph}}
   */
  scene = /** @type {any} */ (null);
  /**
   * What the server was asked for the scene.
   * @type {Partial<State>}
   */
  query = {};
  content = NOT_YET;
  /** @type {import("./shown.js").Look} */
  look = { k: 0, isMarked: false, palette: [] };
  /** @type {{bitmap: CanvasImageSource, camera: Camera} | null} */
  image = null;
  /** @type {Answer | null} */
  selection = null;
  /**
   * The fields of the state that the selection answers.
   * @type {Partial<State>}
   */
  selected = {};
  /** @type {NodeItem | EdgeItem | null} */
  hovered = null;
  /** @type {ReturnType<placeLabels>} */
  labels = { captions: [], names: [], leftOut: 0 };
  size = [0, 0];
  /** Explains the heading's figures. */
  hint = "A component is a connected part. One outline is one whole component.";
  /** @type {(item: NodeItem | EdgeItem | null) => void} */
  onHover = () => {};
  /** Whether a draft is on show, while cytoscape's elements are hidden and out of date. */
  isDraft = false;
  #repaintSoon = debounce(() => this.#repaint(), REST_MILLISECONDS);
  #frame = 0;
  #window = new ServerWindow(this);

  /**
   * Resolves once Dash has mounted the pane that `page.panes.pane(name)` describes.
   * @param {string} name
   * @param {string} model
   * @param {(component: OutlinedComponent, pane: Pane) => unknown} onComponent
   */
  static async mount(name, model, onComponent) {
    const elements = await Elements.of(await until(() => byId(`${name}-graph`)));
    return new Pane(byId(`${name}-pane`), elements, model, onComponent);
  }

  /**
   * @param {HTMLElement} root
   * @param {Elements} elements
   * @param {string} model
   * @param {(component: OutlinedComponent, pane: Pane) => unknown} onComponent
   */
  constructor(root, elements, model, onComponent) {
    this.root = root;
    this.elements = elements;
    this.cy = elements.cy;
    this.model = model;
    this.onComponent = onComponent;
    this.body = all(".pane-body", root)[0];
    this.container = all(".pane-graph", root)[0];
    this.layers = [
      "canvas.pane-underlay",
      "canvas.pane-overlay",
      "div.pane-captions",
      "p.pane-note",
      "p.pane-empty",
    ].map((part) => el(part));
    this.body.append(...this.layers);
    this.layers[2].tabIndex = -1; // it holds the keyboard's focus while there is no caption
    root.dataset.model = model;
    this.container.role = "img";
  }

  get heading() {
    return this.scene.panes[this.model].headings[this.scene.levels.indexOf(this.look.k)];
  }

  get isVisible() {
    return this.size[0] > 0 && this.size[1] > 0;
  }

  get camera() {
    const { x, y } = this.cy.pan();
    const zoom = this.cy.zoom();
    return new Camera(-x / zoom, -y / zoom, zoom, ...this.size);
  }

  /**
   * @param {Pane["scene"]} scene
   * @param {Partial<State>} query
   * @param {number} k
   */
  show(scene, query, k) {
    const isSameGraph = this.scene?.graph.id === scene.graph.id && same(partOf(this.query), partOf(query));
    const keepsImage = isSameGraph && !scene.live && String(this.scene.bounds) === String(scene.bounds);
    if (!isSameGraph) this.elements.replace(NOT_YET);
    this.scene = scene;
    this.query = query;
    this.selection = null;
    this.selected = {};
    this.hovered = null;
    this.look = this.#lookAt(scene, k);
    this.showContent(scene.panes[this.model].content ?? NOT_YET, keepsImage ? this.image : null);
  }

  /**
   * @param {Content} content
   * @param {Pane["image"]} image
   */
  showContent(content, image) {
    this.content = content;
    this.image = image;
    this.look = this.#lookAt(this.scene, this.look.k);
    this.elements.replace(content.unseen ? NOT_YET : content, this.look);
    this.isDraft = false;
    this.#describe();
  }

  /**
   * Shows the answer about a selection.
   * @param {Answer | null} selection
   * @param {Partial<State>} selected
   */
  select(selection, selected) {
    this.selection = selection;
    this.selected = selection ? selected : {};
    if (this.scene) this.peel(this.look.k);
  }

  /**
   * Moves to a level, and takes up the theme and the marks of the state.
   * @param {number} k
   */
  peel(k) {
    const hasMoved = k !== this.look.k;
    const before = this.look;
    this.look = this.#lookAt(this.scene, k);
    const image = hasMoved && !this.scene.live && this.#window.peel();
    if (image) return this.showContent({ ...NOT_YET, nodes: this.content.nodes, unseen: true, note: "" }, image);
    const hasChanged = hasMoved || this.look.lit || before.lit || this.look.isMarked !== before.isMarked;
    if (hasChanged && this.scene.live && this.elements.drawn.size > MOST_REPAINTED_AT_ONCE) {
      this.isDraft = true;
      this.#repaintSoon();
    } else if (!this.isDraft) this.elements.paint(this.look);
    this.#describe();
  }

  #repaint() {
    this.elements.paint(this.look);
    this.isDraft = false;
    this.redraw();
  }

  #describe() {
    const { title, rule, subtitle } = this.heading;
    const mark = this.look.isMarked && this.model === "core" && key(colors().mark, this.scene.legend.mark);
    fill(
      all(".pane-head", this.root)[0],
      el("h2", { "data-tip": rule }, title),
      el("span.muted", { "data-tip": this.hint }, subtitle),
      mark,
    );
    this.container.ariaLabel = `${title}: ${subtitle}`;
    this.settle();
  }

  /** Follows the viewport once it has come to rest. */
  settle() {
    if (!this.scene || !this.isVisible) return;
    const { camera } = this;
    const { node, edge } = camera.sizes(this.scene, this.content);
    this.elements.restyle(node / camera.zoom, edge / camera.zoom, this.content, state.theme);
    this.#window.refresh();
    this.redraw();
  }

  redraw() {
    if (this.#frame) return;
    this.#frame = requestAnimationFrame(() => {
      this.#frame = 0;
      if (!this.scene || !this.isVisible) return;
      const { scene, content, camera } = this;
      const [underlay, overlay, captions, note, notice] = this.layers;
      const { k } = this.look;
      note.textContent = this.heading.notice ? "" : [content.outlineNotes[k], content.note].filter(Boolean).join(" ");
      this.labels = placeLabels(scene, asLabelled(content, this.look), k, this.selection, camera, boxOf(note));
      const pen = begin(underlay, camera);
      drawUnder(pen, this);
      if (this.isDraft) drawDraft(pen, this);
      this.container.classList.toggle("behind-draft", this.isDraft);
      drawOver(begin(overlay, camera), this);
      showCaptions(captions, this);
      const leftOut = this.labels.leftOut && scene.naming.leftOut.replace("#", number(this.labels.leftOut));
      notice.textContent = this.heading.notice;
      if (leftOut && !this.heading.notice) note.textContent = `${note.textContent} ${leftOut}`.trim();
    });
  }

  /**
   * @param {Scene} scene
   * @param {number} k
   */
  #lookAt(scene, k) {
    const isPair = "core" in scene.panes;
    return {
      k,
      isMarked: state.difference && isPair,
      palette: scene.palettes[state.theme],
      lit: litSets(scene.live ? this.selection?.lit : this.content.lit),
      isMovable: isPair && scene.live,
    };
  }
}
