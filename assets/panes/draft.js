// Draws a pane's nodes and edges straight on a canvas, as cytoscape would. Restyling and drawing thousands of
// elements takes cytoscape many frames, so this stands in for it while k moves.
import { setup } from "../lib/setup.js";
import { colors } from "../state/store.js";
import { colorIndexAt, roleOf } from "./shown.js";

/**
 * @typedef {import("./pane.js").Pane} Pane
 * @typedef {import("./shown.js").Look} Look
 */
/** @typedef {CanvasRenderingContext2D} Pen */
/**
 * Items that look the same, apart from their sizes.
 * @template T
 * @typedef {{style: Style, color: string, items: T[]}} Run
 */

/** @type {WeakMap<Content, {nodes: NodeItem[], edges: EdgeItem[], byIndex: Map<number, NodeItem>}>} */
const prepared = new WeakMap();

/**
 * The items with the inner levels last, since those lie on top.
 * @param {Content} content
 */
function inOrder(content) {
  /**
   * @param {Item} a
   * @param {Item} b
   */
  const byRank = (a, b) => a.rank - b.rank || a.colorIndex - b.colorIndex;
  const found = prepared.get(content) ?? {
    nodes: [...content.nodes].sort(byRank),
    edges: [...content.edges].sort(byRank),
    byIndex: new Map(content.nodes.map((node) => [node.index, node])),
  };
  prepared.set(content, found);
  return found;
}

/**
 * Setting a pen's colour is slow, so neighbours in the order that look alike are drawn together.
 * @template {NodeItem | EdgeItem} T
 * @param {T[]} items
 * @param {Record<string, Style>} styles
 * @param {Look} look
 */
function runsOf(items, styles, look) {
  const named = colors();
  /** @type {Record<string, Run<T>[]>} */
  const byRole = {};
  for (const item of items) {
    const role = roleOf(item, look);
    const style = styles[role] ?? styles[role.replace("kept ", "")];
    const color = named[style.color] ?? look.palette[colorIndexAt(item, look.k)];
    byRole[role] ??= [];
    const runs = byRole[role];
    if (runs.at(-1)?.color !== color) runs.push({ style, color, items: [] });
    runs[runs.length - 1].items.push(item);
  }
  return Object.values(byRole).flat();
}

/**
 * @param {Pen} pen
 * @param {Pane} pane
 */
export function drawDraft(pen, { scene, content, camera, look }) {
  const { nodes, edges, byIndex } = inOrder(content);
  const { left, top, zoom } = camera;
  const sizes = camera.sizes(scene, content);

  /** @param {Run<EdgeItem>} run */
  function drawEdges({ style, color, items }) {
    const globalAlpha = style.opacity || content.edgeOpacity;
    pen.globalAlpha = globalAlpha;
    pen.strokeStyle = color;
    pen.lineWidth = style.size * sizes.edge;
    pen.lineCap = "butt";
    for (const edge of items) {
      const source = /** @type {NodeItem} */ (byIndex.get(edge.source));
      const target = /** @type {NodeItem} */ (byIndex.get(edge.target));
      pen.beginPath();
      pen.moveTo((source.x - left) * zoom, (source.y - top) * zoom);
      pen.lineTo((target.x - left) * zoom, (target.y - top) * zoom);
      pen.stroke();
    }
  }

  /** @param {Run<NodeItem>} run */
  function drawNodes({ style, color, items }) {
    const rim = { strokeStyle: colors()[style.rim], lineWidth: style.rimWidth * sizes.node };
    Object.assign(pen, { globalAlpha: style.opacity || 1, fillStyle: color, ...rim });
    for (const { x, y, size } of items) {
      pen.beginPath();
      pen.arc((x - left) * zoom, (y - top) * zoom, (style.size * size * sizes.node) / 2, 0, 2 * Math.PI);
      pen.fill();
      if (style.rimWidth) pen.stroke();
    }
  }

  const drawings = [
    ...runsOf(edges, setup.edgeStyles, look).map((run) => ({ layer: run.style.layer, draw: () => drawEdges(run) })),
    ...runsOf(nodes, setup.nodeStyles, look).map((run) => ({ layer: run.style.layer, draw: () => drawNodes(run) })),
  ];
  for (const { draw } of drawings.sort((a, b) => a.layer - b.layer)) draw();
}
