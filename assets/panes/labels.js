// Where captions and names go, so that none overlaps another: the twin of hotruss_dashboard/scenes/labels.py.
import { clamp } from "../lib/dom.js";

/** @typedef {import("./camera.js").Camera} Camera */
/** @typedef {[number, number, [number, number]?]} Spot The middle of a label, and the end of its leader line. */

const CELL = 3;
const TAKEN = 1 << 20;
const GRAZE = 6;
const DIRECTIONS = [
  [0, 1],
  [0, -1],
  [1, 0],
  [-1, 0],
  [0.7, 0.7],
  [-0.7, 0.7],
  [0.7, -0.7],
  [-0.7, -0.7],
];
const RING_WIDTH = 14;

/** The pane as a grid of what it would cost to cover each cell. */
class Room {
  /** @param {Camera} camera */
  constructor(camera) {
    this.camera = camera;
    this.columns = Math.floor(camera.width / CELL) + 1;
    this.costs = new Int32Array(this.columns * (Math.floor(camera.height / CELL) + 1));
  }

  /** Sets the cells of a box to `cost`, if one is given, and adds them up. @param {number[]} box @param {number} [cost] */
  cover([x, y, width, height], cost) {
    const [left, right] = [x - width / 2, x + width / 2].map((side) =>
      clamp(0, Math.floor(side / CELL), this.columns - 1),
    );
    const bottom = Math.min(Math.floor((y + height / 2) / CELL), this.costs.length / this.columns - 1);
    let sum = 0;
    for (let row = Math.max(Math.floor((y - height / 2) / CELL), 0); row <= bottom && (cost || sum < TAKEN); row += 1) {
      for (let cell = row * this.columns + left; cell <= row * this.columns + right; cell += 1) {
        sum += this.costs[cell] = cost ?? this.costs[cell];
      }
    }
    return sum;
  }

  /** The first spot that covers nothing, or else the cheapest under `most`.
   * @param {Iterable<Spot>} spots @param {number[]} size @param {number} most */
  take(spots, [width, height, gap], most) {
    let [best, least] = [/** @type {Spot | null} */ (null), most];
    for (const spot of spots) {
      const [x, y] = spot;
      if (Math.min(x, this.camera.width - x) < width / 2 || Math.min(y, this.camera.height - y) < height / 2) continue;
      const cost = this.cover([x, y, width, height]);
      if (cost < least) [best, least] = [spot, cost];
      if (!least) break;
    }
    if (best) this.cover([best[0], best[1], width + 2 * gap, height + 2 * gap], TAKEN);
    return best;
  }
}

/** @param {Scene} scene @param {Content} content @param {number} k @param {Answer | null} selection @param {Camera} camera */
export function placeLabels(scene, content, k, selection, camera) {
  const [room, { naming }, diameter] = [new Room(camera), scene, camera.sizes(scene, content).node];
  const kept = content.nodes.filter((node) => node.level >= k && camera.sees(node));
  for (const { x, y, size } of content.unseen ? [] : kept)
    room.cover([...camera.toScreen([x, y]), 0.9 * diameter * size, 0.9 * diameter * size], 1);

  const isTight = selection || Math.min(camera.width, camera.height) < 360;
  const pieces = selection?.isQuiet ? [] : (content.outlined[k] ?? []).map((key) => content.pieces[key]);
  const captions = [];
  for (const piece of pieces) {
    const { caption } = piece;
    if (
      (piece !== pieces[0] && camera.zoom < caption.leastZoom) ||
      (caption.inner && isTight) ||
      captions.length >= (camera.width < 400 ? 3 : 6)
    )
      continue;
    const spot = room.take(captionSpots(caption, camera), [caption.width, caption.height, 2], 1);
    if (spot) captions.push({ piece, spot });
  }

  const chosen = selection?.nodes.filter((node) => camera.sees(node)) ?? [];
  const [indices, leaders] = [new Set(chosen.map(({ index }) => index)), new Set(pieces.map(({ leader }) => leader))];
  const others = selection?.isQuiet ? [] : kept.filter(({ name, index }) => name && !indices.has(index));
  const wanted = [...chosen, ...others.sort((a, b) => Number(leaders.has(b.index)) - Number(leaders.has(a.index)))];
  const names = [];
  let length = (camera.width * camera.height) / naming.room;
  for (const [place, name] of wanted.entries()) {
    if (length <= 0 && place >= chosen.length) break;
    const size = [name.width + 4, naming.fontSize + 2, naming.gap];
    const spots = nameSpots(
      camera.toScreen([name.x, name.y]),
      (name.size * diameter) / 2 + (place < chosen.length ? 6 : 2),
      naming.rings,
      size,
    );
    const isNeeded = place < chosen.length || leaders.has(name.index) || naming.rings > 1;
    const spot = room.take(spots, size, isNeeded ? TAKEN : GRAZE);
    if (spot) names.push({ name, spot });
    if (spot) length -= name.width + 20;
  }
  return { captions, names, leftOut: wanted.length - names.length + (selection?.isQuiet ? 0 : content.unlisted) };
}

/** @param {Caption} caption @param {Camera} camera @returns {Iterable<Spot>} */
function* captionSpots({ spots, width, height }, camera) {
  const [reach, rise] = [width / 2 + 4, height / 2 + 3];
  for (const spot of spots) {
    const [x, y] = camera.toScreen(spot);
    if (x <= 0 || x >= camera.width || y <= 0 || y >= camera.height) continue;
    yield [clamp(reach, x + spot[2], camera.width - reach), clamp(rise, y + spot[3], camera.height - rise)];
  }
}

/** @param {number[]} middle @param {number} radius @param {number} rings @param {number[]} size @returns {Iterable<Spot>} */
function* nameSpots([x, y], radius, rings, [width, height]) {
  for (let ring = 0; ring < rings; ring += 1) {
    for (const [right, down] of DIRECTIONS) {
      const [endX, endY] = [x + right * (radius + ring * RING_WIDTH), y + down * (radius + ring * RING_WIDTH)];
      yield [
        endX + (Math.sign(right) * width) / 2,
        endY + (Math.sign(down) * height) / 2,
        ring ? [endX, endY] : undefined,
      ];
    }
  }
}
