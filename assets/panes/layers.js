// The canvases under and over cytoscape's. Neither restyles an element, so both are quick at any size.
// hotruss_dashboard/exports/pane.py draws the same things, in the same order, for a figure.
import { setup } from "../lib/setup.js";
import { colors } from "../state/store.js";

/**
 * @typedef {import("./camera.js").Camera} Camera
 * @typedef {import("./pane.js").Pane} Pane
 */
/** @typedef {CanvasRenderingContext2D} Pen */

const DIMMED_OUTLINES = 0.35;

/**
 * Clears a canvas. Drawing is then in CSS pixels.
 * @param {HTMLCanvasElement} canvas
 * @param {Camera} camera
 */
export function begin(canvas, camera) {
  const [width, height] = [camera.width, camera.height].map((side) => Math.round(side * devicePixelRatio));
  if (canvas.width !== width || canvas.height !== height) {
    canvas.width = width;
    canvas.height = height;
  }
  // Stretched over a pane's last fraction of a pixel, the names would blur.
  canvas.style.width = `${camera.width}px`;
  canvas.style.height = `${camera.height}px`;
  const pen = /** @type {Pen} */ (canvas.getContext("2d"));
  pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  pen.clearRect(0, 0, camera.width, camera.height);
  return Object.assign(pen, { lineJoin: "round", lineCap: "round" });
}

/**
 * Closed curves by the middles of the polygons' sides, which stay round at any zoom.
 * @param {number[][][]} rings
 * @param {Camera} camera
 */
function smooth(rings, camera) {
  const path = new Path2D();
  for (const points of rings.map((ring) => ring.map((point) => camera.toScreen(point)))) {
    [points[points.length - 1], ...points].forEach(([x, y], place) => {
      const [nextX, nextY] = points[place % points.length];
      if (place) path.quadraticCurveTo(x, y, (x + nextX) / 2, (y + nextY) / 2);
      else path.moveTo((x + nextX) / 2, (y + nextY) / 2);
    });
  }
  return path;
}

/**
 * The outlines and, for a large graph, the server's image.
 * @param {Pen} pen
 * @param {Pane} pane
 */
export function drawUnder(pen, { scene, content, camera, look, image }) {
  const components = (content.outlined[look.k] ?? []).map((key) => content.components[key]);
  const paths = components.map(({ outline }) => smooth(outline, camera));
  const strength = look.lit ? DIMMED_OUTLINES : 1;
  const tint = strength * camera.sizes(scene, content).tint;
  components.forEach((component, place) => {
    pen.fillStyle = look.palette[component.colorIndex];
    pen.globalAlpha = component.tint * tint;
    pen.fill(paths[place]);
  });
  if (image) {
    const { left, top, zoom, width, height } = image.camera;
    pen.globalAlpha = content.imageOpacity;
    pen.drawImage(
      image.bitmap,
      ...camera.toScreen([left, top]),
      (width * camera.zoom) / zoom,
      (height * camera.zoom) / zoom,
    );
  }
  components.forEach(({ colorIndex, opacity, lineWidth }, place) => {
    pen.strokeStyle = look.palette[colorIndex];
    pen.globalAlpha = strength * opacity;
    pen.lineWidth = lineWidth;
    pen.stroke(paths[place]);
  });
}

/**
 * The answer about the selection, what the pointer is over, and the names.
 * @param {Pen} pen
 * @param {Pane} pane
 */
export function drawOver(pen, pane) {
  const { scene, content, camera, selection, labels } = pane;
  const { surface, foreground } = colors();
  if (selection) {
    const community = smooth(selection.community, camera);
    pen.fillStyle = surface;
    pen.globalAlpha = selection.veil;
    pen.fillRect(0, 0, camera.width, camera.height);
    pen.setLineDash([5, 5]);
    pen.strokeStyle = foreground;
    pen.globalAlpha = 0.8;
    pen.lineWidth = 1.5;
    pen.stroke(community);
    pen.setLineDash([]);
  }
  const radius = camera.sizes(scene, content).node / 2;
  for (const mark of [...(selection?.marks ?? []), ...hoverMarks(pane)]) drawMark(pen, mark, radius, pane);

  drawPointers(pen, pane);

  const { fontSize } = scene.naming;
  pen.font = `${fontSize}px ${setup.font}`;
  pen.textAlign = "center";
  pen.textBaseline = "middle";
  pen.globalAlpha = 1;
  drawLeaders(pen, pane, radius);
  for (const {
    name,
    spot: [x, y],
  } of labels.names) {
    const width = pen.measureText(name.name).width + 3;
    pen.fillStyle = surface;
    pen.globalAlpha = 0.8;
    pen.beginPath();
    pen.roundRect(x - width / 2, y - fontSize / 2 - 1, width, fontSize + 2, 3);
    pen.fill();
    pen.fillStyle = foreground;
    pen.globalAlpha = 1;
    pen.fillText(name.name, x, y + 0.5);
  }
}

/**
 * A line in the text's colour on a wider one in the background's, so that it shows over edges.
 * @param {Pen} pen
 * @param {Path2D} path
 * @param {{width: number, opacity: number}} line
 * @param {{width: number, opacity: number}} halo
 */
function strokeWithHalo(pen, path, line, halo) {
  const { foreground, surface } = colors();
  for (const { color, width, opacity } of [
    { ...halo, color: surface },
    { ...line, color: foreground },
  ]) {
    pen.strokeStyle = color;
    pen.lineWidth = width;
    pen.globalAlpha = opacity;
    pen.stroke(path);
  }
}

/**
 * The lines to names that stand away from their nodes, each from a ring round its node.
 * @param {Pen} pen
 * @param {Pane} pane
 * @param {number} radius
 */
function drawLeaders(pen, { labels, camera }, radius) {
  for (const { name, spot } of labels.names) {
    const end = spot[2];
    if (!end) continue;
    const [x, y] = camera.toScreen([name.x, name.y]);
    const ring = radius * name.size + 0.5;
    const share = ring / Math.hypot(end[0] - x, end[1] - y);
    const line = new Path2D(`M${x + share * (end[0] - x)},${y + share * (end[1] - y)}L${end}M${x + ring},${y}`);
    line.arc(x, y, ring, 0, 2 * Math.PI);
    strokeWithHalo(pen, line, { width: 0.8, opacity: 1 }, { width: 2.4, opacity: 0.7 });
  }
}

/**
 * The lines from captions to the places that they point at.
 * @param {Pen} pen
 * @param {Pane} pane
 */
function drawPointers(pen, { labels, camera }) {
  for (const { component, spot } of labels.captions) {
    if (!component.caption.pointsAt) continue;
    const [x, y] = camera.toScreen(component.caption.pointsAt);
    const pointer = new Path2D(`M${spot[0]},${spot[1]}L${x},${y}`);
    pointer.arc(x, y, 1, 0, 2 * Math.PI);
    strokeWithHalo(pen, pointer, { width: 1.1, opacity: 0.9 }, { width: 3.2, opacity: 0.8 });
  }
}

/**
 * @param {Pane} pane
 * @returns {Mark[]}
 */
function hoverMarks({ hovered, content, elements, look }) {
  if (!hovered) return [];
  const isNode = "label" in hovered;
  const isLit = (/** @type {EdgeItem} */ { index, source, target, level }) =>
    isNode ? (source === hovered.index || target === hovered.index) && level >= look.k : index === hovered.index;
  const ends = content.edges.filter(isLit).flatMap(({ source, target }) => [source, target]);
  const points = ends.map((end) => elements.drawn.get(`n${end}`)?.item).map(({ x, y }) => [x, y]);
  return [
    { kind: "lines", points, color: "foreground", size: isNode ? 1.2 : 2.5, scale: 0, opacity: 0.75 },
    {
      kind: "rings",
      points: isNode ? [[hovered.x, hovered.y]] : points,
      color: "foreground",
      size: 4.5,
      scale: 1,
      opacity: 1,
    },
  ];
}

/**
 * @param {Pen} pen
 * @param {Mark} mark
 * @param {number} nodeRadius
 * @param {Pane} pane
 */
function drawMark(pen, { kind, points, color, size, scale, opacity }, nodeRadius, { camera, look }) {
  const measure = size + scale * nodeRadius;
  const style = typeof color === "string" ? colors()[color] : look.palette[color];
  pen.strokeStyle = style;
  pen.fillStyle = style;
  pen.globalAlpha = opacity;
  pen.lineWidth = kind === "lines" ? measure : 1.5;
  pen.beginPath();
  points
    .map((point) => camera.toScreen(point))
    .forEach(([x, y], place) => {
      if (kind !== "lines") {
        pen.moveTo(x + measure, y);
        pen.arc(x, y, measure, 0, 2 * Math.PI);
      } else if (place % 2 === 0) pen.moveTo(x, y);
      else pen.lineTo(x, y);
    });
  if (kind === "discs") pen.fill();
  else pen.stroke();
}
