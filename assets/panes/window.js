// For a graph past the budget of a pane: asks the server for an image of what is in view, and for the real
// elements that fit. While k moves it peels an image by itself, and the exact one follows once k rests.
import { ask, debounce, latest, track } from "../lib/requests.js";
import { fail } from "../shell/notices.js";
import { same } from "../state/changes.js";
import { colors, state } from "../state/store.js";
import { peeled } from "./peeling.js";

const REST_MILLISECONDS = 90;
const REST_OF_K_MILLISECONDS = 220;
/** With more nodes than this the outlines are slow to come, so the image is shown before them. */
const MANY_NODES = 5000;

export class ServerWindow {
  /**
   * What was last fetched, for which scene.
   * @type {unknown[]}
   */
  #fetched = [];
  /** @type {{scene: Scene, request: object, camera: import("./camera.js").Camera, pixels: Uint8ClampedArray} | null} */
  #depths = null;
  #askForDepths = latest("window-depths");
  #canvas = new OffscreenCanvas(1, 1);
  #movedAt = 0;

  /** @param {import("./pane.js").Pane} pane */
  constructor(pane) {
    this.pane = pane;
  }

  /**
   * One request runs at a time. If the view changes meanwhile, another follows it.
   * @type {() => void}
   */
  refresh = debounce(() => {
    const { classList } = this.pane.root;
    if (this.pane.scene.live || !this.pane.isVisible || classList.contains("fetching")) return;
    if (performance.now() - this.#movedAt < REST_OF_K_MILLISECONDS) return this.refresh();
    classList.add("fetching");
    track(this.#fetch())
      .catch((error) => fail(error, this.refresh))
      .finally(() => classList.remove("fetching"));
  }, REST_MILLISECONDS);

  /**
   * The image at the pane's level, made in the browser. Null until the server has sent each pixel's depth.
   */
  peel() {
    const { scene, look } = this.pane;
    const depths = this.#depths;
    if (depths?.scene !== scene || !same(depths.request, this.#view())) return null;
    this.#movedAt = performance.now();
    this.#fetched = [];
    const { width, height } = depths.camera;
    const depth = scene.levels.indexOf(look.k) / Math.max(scene.levels.length - 1, 1);
    const pixels = new ImageData(peeled(depths.pixels, depth, colors().ghost), width);
    if (this.#canvas.width !== width || this.#canvas.height !== height) Object.assign(this.#canvas, { width, height });
    this.#canvas.getContext("2d")?.putImageData(pixels, 0, 0);
    return { bitmap: this.#canvas, camera: depths.camera };
  }

  #view() {
    return { ...this.pane.query, theme: state.theme, model: this.pane.model, camera: this.pane.camera.values };
  }

  async #fetch() {
    const { scene, camera, look } = this.pane;
    const view = this.#view();
    const ratio = Math.min(devicePixelRatio, 2);
    const request = { ...view, ...this.pane.selected, k: look.k, difference: state.difference, ratio };
    if (scene !== this.#fetched[0] || !same(request, this.#fetched[1])) {
      this.#askForDepths(null);
      const image = ask("window-image", request).then(createImageBitmap);
      if (!this.pane.image && this.pane.heading.nodes > MANY_NODES) {
        const bitmap = await image;
        if (this.pane.scene !== scene || look.k !== this.pane.look.k) return this.refresh();
        this.pane.showContent(this.pane.content, { bitmap, camera });
      }
      const [content, bitmap] = await Promise.all([ask("window", request), image]);
      if (this.pane.scene !== scene || (this.#depths && look.k !== this.pane.look.k)) return this.refresh();
      this.#fetched = [scene, request];
      this.pane.showContent(content, { bitmap, camera });
    }
    // Peeling by itself, the browser can only make things grey. It cannot change their colours or light them.
    if (scene.legend.followsLevel || scene.levels.length < 2 || this.pane.look.lit) {
      this.#depths = null;
      return;
    }
    if (this.#depths?.scene !== scene || !same(this.#depths.request, view))
      this.#fetchDepths(scene, view, camera).catch(() => {});
  }

  /**
   * If this fails, each level simply waits for its image.
   * @param {Scene} scene
   * @param {object} request
   * @param {import("./camera.js").Camera} camera
   */
  async #fetchDepths(scene, request, camera) {
    const bitmap = await track(this.#askForDepths(request).then(createImageBitmap));
    const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    pen?.drawImage(bitmap, 0, 0);
    if (pen)
      this.#depths = { scene, request, camera, pixels: pen.getImageData(0, 0, bitmap.width, bitmap.height).data };
  }
}
