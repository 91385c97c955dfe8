// How an item looks at a level and under a selection, as pure functions. The twin of `as_shown` in
// hotruss_dashboard/scenes/staging/lighting.py.

/** @typedef {{nodes: Set<number>, edges: Set<number>}} LitSets */
/** @typedef {{k: number, isMarked: boolean, palette: string[], lit?: LitSets | null, isMovable?: boolean}} Look */

/**
 * @param {Lit | null | undefined} lit
 * @returns {LitSets | null}
 */
export const litSets = (lit) => (lit ? { nodes: new Set(lit.nodes), edges: new Set(lit.edges) } : null);

/**
 * @param {Item} item
 * @param {number} k
 */
export function colorIndexAt({ colorIndex, recolored }, k) {
  const latest = recolored?.filter(([level]) => level <= k).at(-1);
  return latest ? latest[1] : colorIndex;
}

/**
 * The classes of an item's style.
 * @param {NodeItem | EdgeItem} item
 * @param {Look} look
 */
export function roleOf(item, { k, isMarked, lit }) {
  const isNode = "label" in item;
  const isLit = lit?.[isNode ? "nodes" : "edges"].has(item.index);
  const isKept = item.level >= k || isLit;
  if (lit && !isLit) return isKept ? "dimmed" : "peeled";
  if (isMarked && item.truss < k && k <= item.core) return isKept ? "kept marked" : "hollow";
  if (!isKept) return "peeled";
  return isNode && item.blank ? "kept blank" : "kept";
}

/**
 * The content as the labels see it: what is lit counts as kept, and the rest goes unnamed.
 * @param {Content} content
 * @param {Look} look
 * @returns {Content}
 */
export function asLabelled(content, { k, lit }) {
  if (!lit) return content;
  const nodes = content.nodes.map((node) =>
    lit.nodes.has(node.index) ? { ...node, level: Math.max(node.level, k) } : { ...node, name: "" },
  );
  return { ...content, nodes };
}
