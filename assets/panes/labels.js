// Where captions and names go, clear of the nodes and of one another.
// It is the twin of hotruss_dashboard/scenes/geometry/labels.py, which explains the constants.
import { clamp } from "../lib/dom.js";
import { Camera } from "./camera.js";

/** @typedef {[number, number, [number, number]?]} Spot The middle of a label, and the end of its leader line. */

const CELL = 2;
const FAINT = 1;
const NODE = 1 << 12;
const LABEL = 1 << 24;
const WIDEST_LOOK = 1.15;
const CROSS = 0.72;
/**
 * @param {number} right
 * @param {number} down
 */
const mirrored = (right, down) => [1, -1].flatMap((y) => [1, -1].map((x) => [x * right, y * down]));
const BESIDE = [[0, 1], [0, -1], [1, 0], [-1, 0], ...mirrored(0.7, 0.7)];
const AROUND = [...BESIDE, ...mirrored(0.92, 0.38), ...mirrored(0.38, 0.92)];
const RING_WIDTH = 14;
const CAPTION_ROOM = 22_000;
const PROMINENT = 8;
const PROMINENT_RINGS = 12;
const MOST_TRIED = 120;
const MOST_TRIED_OF_ALL = 2500;
const DETOUR = 8;
const DETOUR_FOR_CLEARANCE = 400;
const CLEARANCE = 8;

/** The pane as a grid of what it would cost to cover each cell. */
class Room {
  /**
   * @param {Camera} camera
   * @param {Naming} naming
   */
  constructor(camera, naming) {
    this.camera = camera;
    this.naming = naming;
    this.namesAll = naming.rings > 1;
    this.columns = Math.floor(camera.width / CELL) + 1;
    this.costs = new Int32Array(this.columns * (Math.floor(camera.height / CELL) + 1));
    /** @type {number[][][]} */
    this.lines = [];
  }

  /**
   * Where a box's cells start and end, in each of its rows.
   * @param {number[]} box
   */
  *rows([x, y, width, height]) {
    const [left, right] = [x - width / 2, x + width / 2].map((side) =>
      clamp(0, Math.floor(side / CELL), this.columns - 1),
    );
    const bottom = Math.min(Math.floor((y + height / 2) / CELL), this.costs.length / this.columns - 1);
    for (let row = Math.max(Math.floor((y - height / 2) / CELL), 0); row <= bottom; row += 1) {
      yield [row * this.columns + left, row * this.columns + right + 1];
    }
  }

  /**
   * This runs for every node at each step of k, so it goes through the cells without `rows`.
   * @param {number} x
   * @param {number} y
   * @param {number} width
   * @param {number} height
   * @param {number} cost
   */
  cover(x, y, width, height, cost) {
    const { columns, costs } = this;
    const left = clamp(0, Math.floor((x - width / 2) / CELL), columns - 1);
    const right = clamp(0, Math.floor((x + width / 2) / CELL), columns - 1);
    const top = Math.max(Math.floor((y - height / 2) / CELL), 0);
    const bottom = Math.min(Math.floor((y + height / 2) / CELL), costs.length / columns - 1);
    for (let row = top; row <= bottom; row += 1) {
      for (let column = left; column <= right; column += 1) costs[row * columns + column] = cost;
    }
  }

  /**
   * @param {number[]} middle
   * @param {number} diameter
   * @param {number} cost
   */
  addDisc(middle, diameter, cost) {
    this.cover(middle[0], middle[1], diameter, CROSS * diameter, cost);
    this.cover(middle[0], middle[1], CROSS * diameter, diameter, cost);
  }

  /**
   * The first spot that covers nothing, or else the cheapest under `most`. Its pointer passes under no
   * caption.
   * @param {Iterable<Spot>} spots
   * @param {number[]} size
   * @param {number} most
   * @param {number[] | null} target
   */
  placeCaption(spots, size, most, target) {
    /** @param {Spot} spot */
    const pointer = ([x, y]) => (target ? this.line(target, [x, y], 0) : []);
    /** @type {Spot | null} */
    let best = null;
    let least = most;
    for (const spot of spots) {
      const cost = this.cost(spot, size, least);
      if (cost < least && pointer(spot).every((cell) => this.costs[cell] < LABEL)) {
        best = spot;
        least = cost;
      }
    }
    for (const cell of best ? pointer(best) : []) this.costs[cell] |= NODE;
    if (best) this.cover(best[0], best[1], size[0] + 4, size[1] + 4, LABEL);
    return best;
  }

  /**
   * Of the spots that cover nothing, one beside the node, or else that with the best leader line.
   * @param {number[]} start
   * @param {number} radius
   * @param {number} rings
   * @param {number[]} size
   */
  placeName(start, radius, rings, size) {
    /** @type {Spot | null} */
    let best = null;
    let least = Infinity;
    for (const [spot, length] of nameSpots(start, radius, rings, size)) {
      if (length >= least) break;
      if (this.cost(spot, size, FAINT)) continue;
      let cost = length + this.detour(start, spot[2], radius);
      if (length && !this.namesAll && this.isCrowded(spot, size)) cost += DETOUR_FOR_CLEARANCE;
      if (cost < least) {
        best = spot;
        least = cost;
      }
    }
    if (best?.[2] && !this.namesAll) {
      for (const cell of this.line(start, best[2], radius)) this.costs[cell] |= FAINT;
      this.lines.push([start, best[2]]);
    }
    const gaps = 2 * this.naming.gap;
    if (best) this.cover(best[0], best[1], size[0] + gaps, size[1] + gaps, LABEL);
    return best;
  }

  /**
   * It stops adding once it has reached `enough`.
   * @param {Spot} spot
   * @param {number[]} size
   * @param {number} enough
   */
  cost([x, y], [width, height], enough) {
    if (Math.min(x, this.camera.width - x) < width / 2 || Math.min(y, this.camera.height - y) < height / 2)
      return LABEL;
    let sum = 0;
    for (const [first, end] of this.rows([x, y, width, height])) {
      for (let cell = first; cell < end; cell += 1) sum += this.costs[cell];
      if (sum >= enough) break;
    }
    return sum;
  }

  /**
   * @param {Spot} spot
   * @param {number[]} size
   */
  isCrowded([x, y], [width, height]) {
    const around = [...this.rows([x, y, width + 2 * CLEARANCE, height + 2 * CLEARANCE])];
    return around.some(([first, end]) => this.costs.subarray(first, end).some((cost) => cost & NODE));
  }

  /**
   * A leader line crosses no label and no other line, unless all nodes are to be named.
   * @param {number[]} start
   * @param {number[] | undefined} end
   * @param {number} radius
   */
  detour(start, end, radius) {
    if (!end) return 0;
    const passed = this.line(start, end, radius).map((cell) => this.costs[cell]);
    if (this.namesAll) return DETOUR * passed.filter((cost) => cost >= LABEL).length;
    if (passed.some((cost) => cost >= LABEL)) return Infinity;
    if (this.lines.some((other) => splits([start, end], other) && splits(other, [start, end]))) return Infinity;
    return DETOUR * passed.filter((cost) => cost >= NODE).length;
  }

  /**
   * The cells along it, from `radius` on.
   * @param {number[]} start
   * @param {number[]} end
   * @param {number} radius
   */
  line([x, y], [endX, endY], radius) {
    const length = Math.hypot(endX - x, endY - y);
    /** @type {number[]} */
    const cells = [];
    for (let along = Math.ceil(radius); along < length; along += CELL) {
      const share = along / length;
      cells.push(
        Math.floor((y + (endY - y) * share) / CELL) * this.columns + Math.floor((x + (endX - x) * share) / CELL),
      );
    }
    return cells;
  }
}

/**
 * Whether the other's ends lie on different sides of the line.
 * @param {number[][]} line
 * @param {number[][]} other
 */
function splits([[x, y], [endX, endY]], other) {
  const [first, second] = other.map(([u, v]) => (endX - x) * (v - y) - (endY - y) * (u - x));
  return first * second < 0;
}

/**
 * @param {Scene} scene
 * @param {Content} content
 * @param {number} k
 * @param {Answer | null} selection
 * @param {Camera} camera
 * @param {number[]} [note] The middle and the size of the pane's note, which a figure does not have.
 */
export function placeLabels(scene, content, k, selection, camera, note) {
  const room = new Room(camera, scene.naming);
  const { naming } = scene;
  const diameter = camera.sizes(scene, content).node;
  const inView = content.nodes.filter((node) => camera.sees(node));
  const kept = inView.filter(({ level }) => level >= k);
  const peeled = inView.filter(({ level }) => level < k);
  for (const { x, y, size } of peeled) room.addDisc(camera.toScreen([x, y]), diameter * size, FAINT);
  for (const { x, y, size } of kept)
    room.addDisc(camera.toScreen([x, y]), WIDEST_LOOK * diameter * size, content.unseen ? FAINT : NODE);
  if (note) room.cover(note[0], note[1], note[2], note[3], NODE);

  const isTight = selection || Math.min(camera.width, camera.height) < 360;
  const components = selection?.isQuiet ? [] : (content.outlined[k] ?? []).map((key) => content.components[key]);
  const mustShow = components.at(-1)?.caption.isStandIn ? null : components[0];
  /** @type {{component: OutlinedComponent, spot: Spot}[]} */
  const captions = [];
  for (const component of components) {
    const { caption } = component;
    const isWanted = (component === components[0] || camera.zoom >= caption.leastZoom) && !(caption.inner && isTight);
    const isFull =
      captions.length > Math.floor((camera.width * camera.height) / CAPTION_ROOM) * (caption.isStandIn ? 2 : 1);
    const isNeedless = caption.isStandIn && captions.some((other) => other.component.focus === component.focus);
    if (!isWanted || isFull || isNeedless) continue;
    const most = component === mustShow || caption.isStandIn ? LABEL : NODE;
    const target = caption.pointsAt && camera.toScreen(caption.pointsAt);
    const spot = room.placeCaption(captionSpots(caption, camera), [caption.width, caption.height], most, target);
    if (spot) captions.push({ component, spot });
  }

  const chosen = selection?.nodes.filter((node) => camera.sees(node)) ?? [];
  const indices = new Set(chosen.map(({ index }) => index));
  const leaders = new Set(components.map(({ leader }) => leader));
  const magnification = camera.zoom / Camera.fittingZoom(scene.bounds, camera.width, camera.height);
  const isTooFar = !selection && magnification < naming.fromMagnification;
  const others = selection?.isQuiet || isTooFar ? [] : kept.filter(({ name, index }) => name && !indices.has(index));
  const wanted = [...chosen, ...others.sort((a, b) => Number(leaders.has(b.index)) - Number(leaders.has(a.index)))];
  const tried = wanted.slice(0, chosen.length + (naming.rings > 1 ? MOST_TRIED_OF_ALL : MOST_TRIED));
  const names = [];
  let length = (camera.width * camera.height) / naming.room;
  for (const [place, name] of tried.entries()) {
    const isChosen = place < chosen.length;
    if (length <= 0 && !isChosen) break;
    const radius = (WIDEST_LOOK * name.size * diameter) / 2 + (isChosen ? 6 : 3);
    const rings = isChosen || place < PROMINENT ? Math.max(naming.rings, PROMINENT_RINGS) : naming.rings;
    const spot = room.placeName(camera.toScreen([name.x, name.y]), radius, rings, [
      name.width + 4,
      naming.fontSize + 2,
    ]);
    if (spot) names.push({ name, spot });
    if (spot) length -= name.width + 20;
  }
  return { captions, names, leftOut: wanted.length - names.length + (selection?.isQuiet ? 0 : content.unlisted) };
}

/**
 * @param {Caption} caption
 * @param {Camera} camera
 * @returns {Iterable<Spot>}
 */
function* captionSpots({ spots, width, height }, camera) {
  const reach = width / 2 + 4;
  const rise = height / 2 + 3;
  for (const spot of spots) {
    const [x, y] = camera.toScreen(spot);
    if (x <= 0 || x >= camera.width || y <= 0 || y >= camera.height) continue;
    yield [clamp(reach, x + spot[2], camera.width - reach), clamp(rise, y + spot[3], camera.height - rise)];
  }
}

/**
 * The nearest first, each with the length of its leader line.
 * @param {number[]} start
 * @param {number} radius
 * @param {number} rings
 * @param {number[]} size
 * @returns {Iterable<[Spot, number]>}
 */
function* nameSpots([x, y], radius, rings, [width, height]) {
  for (let length = 0; length < rings * RING_WIDTH; length += RING_WIDTH) {
    for (const [right, down] of length ? AROUND : BESIDE) {
      const endX = x + right * (radius + length);
      const endY = y + down * (radius + length);
      const middleX = endX + (Math.sign(right) * width) / 2;
      const middleY = endY + (Math.sign(down) * height) / 2;
      yield [[middleX, middleY, length ? [endX, endY] : undefined], length];
    }
  }
}
