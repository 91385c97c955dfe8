// For a graph past the budget of a pane: asks the server for an image of what is in view, and for the real elements
// that fit. While k moves it peels an image by itself, and the exact one follows once k rests.
import { ask, debounce, latest, track } from "../lib/requests.js";
import { fail } from "../shell/notices.js";
import { same } from "../state/changes.js";
import { colors, state } from "../state/store.js";
import { peeled } from "./peeling.js";

const REST_MILLISECONDS = 90;
const REST_OF_K_MILLISECONDS = 220;
/** So many kept nodes stay an image whatever is laid over it, and their outlines are slow to come. */
const MANY_NODES = 5000;

export class ServerWindow {
  /** What was last fetched, for which scene. @type {unknown[]} */
  #fetched = [];
  /** @type {{scene: Scene, wish: object, camera: import("./camera.js").Camera, pixels: Uint8ClampedArray} | null} */
  #depths = null;
  #askForDepths = latest("window-depths");
  #canvas = new OffscreenCanvas(1, 1);
  #movedAt = 0;

  /** @param {import("./pane.js").Pane} pane */
  constructor(pane) {
    this.pane = pane;
  }

  /** One request is under way at a time, and the latest wish follows it. @type {() => void} */
  refresh = debounce(() => {
    const { classList } = this.pane.root;
    if (this.pane.scene.live || !this.pane.isVisible || classList.contains("fetching")) return;
    if (performance.now() - this.#movedAt < REST_OF_K_MILLISECONDS) return this.refresh();
    classList.add("fetching");
    track(this.#fetch())
      .catch((error) => fail(error, this.refresh))
      .finally(() => classList.remove("fetching"));
  }, REST_MILLISECONDS);

  /** The image at the pane's level, made here, if the server has sent what that takes. */
  peel() {
    const [{ scene, look }, depths] = [this.pane, this.#depths];
    if (depths?.scene !== scene || !same(depths.wish, this.#view())) return null;
    [this.#movedAt, this.#fetched] = [performance.now(), []];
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
    const wish = { ...view, ...this.pane.selected, k: look.k, difference: state.difference, ratio };
    if (scene !== this.#fetched[0] || !same(wish, this.#fetched[1])) {
      this.#askForDepths(null);
      const image = ask("window-image", wish).then(createImageBitmap);
      if (!this.pane.image && this.pane.heading.nodes > MANY_NODES) {
        const bitmap = await image;
        if (this.pane.scene !== scene || look.k !== this.pane.look.k) return this.refresh();
        this.pane.showContent(this.pane.content, { bitmap, camera });
      }
      const [content, bitmap] = await Promise.all([ask("window", wish), image]);
      if (this.pane.scene !== scene || (this.#depths && look.k !== this.pane.look.k)) return this.refresh();
      this.#fetched = [scene, wish];
      this.pane.showContent(content, { bitmap, camera });
    }
    // Peeling by itself, the browser can only make things grey. It cannot change their colours or light them.
    if (scene.legend.followsLevel || scene.levels.length < 2 || this.pane.look.lit) return void (this.#depths = null);
    if (this.#depths?.scene !== scene || !same(this.#depths.wish, view))
      this.#fetchDepths(scene, view, camera).catch(() => {});
  }

  /** If this fails, each level simply waits for its image.
   * @param {Scene} scene @param {object} wish @param {import("./camera.js").Camera} camera */
  async #fetchDepths(scene, wish, camera) {
    const bitmap = await track(this.#askForDepths(wish).then(createImageBitmap));
    const pen = new OffscreenCanvas(bitmap.width, bitmap.height).getContext("2d");
    pen?.drawImage(bitmap, 0, 0);
    if (pen) this.#depths = { scene, wish, camera, pixels: pen.getImageData(0, 0, bitmap.width, bitmap.height).data };
  }
}
