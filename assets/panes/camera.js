// What a pane has in view, and how large things are there: the twin of
// hotruss_dashboard/scenes/geometry/camera.py.
import { clamp } from "../lib/dom.js";

const MARGIN = 16;

export class Camera {
  /** @param {number[]} values `left` and `top` are in the units of the layout, each of which is `zoom` pixels. */
  constructor(...values) {
    this.values = values;
    this.left = values[0];
    this.top = values[1];
    this.zoom = values[2];
    this.width = values[3];
    this.height = values[4];
  }

  /**
   * @param {number[]} bounds
   * @param {number} width
   * @param {number} height
   */
  static fittingZoom([left, top, right, bottom], width, height) {
    return Math.min(
      Math.max(width - 2 * MARGIN, 1) / (right - left),
      Math.max(height - 2 * MARGIN, 1) / (bottom - top),
    );
  }

  /**
   * @param {number[]} point
   * @returns {[number, number]}
   */
  toScreen([x, y]) {
    return [(x - this.left) * this.zoom, (y - this.top) * this.zoom];
  }

  /** @param {{x: number, y: number}} node */
  sees(node) {
    const [x, y] = this.toScreen([node.x, node.y]);
    return x >= 0 && x <= this.width && y >= 0 && y <= this.height;
  }

  /**
   * A node's diameter, an edge's width, and how much of their tint outlines keep.
   * @param {Scene} scene
   * @param {Content} content
   */
  sizes(scene, content) {
    const closeness = this.zoom / Camera.fittingZoom(scene.bounds, this.width, this.height);
    const node = clamp(content.leastNodeSize, (scene.nodeSize * this.zoom) / closeness ** 0.35, 18);
    return { node, edge: clamp(0.8, node / 11, 1.5), tint: Math.min(1, 2 / closeness) };
  }
}
