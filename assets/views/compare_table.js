// The table of the slices: who entered and left the truss, and the courses of some nodes. Names select their
// nodes.
import { count, el, number } from "../lib/dom.js";
import { linkTo } from "../state/history.js";
import { NOTHING_SELECTED, selectNode, set } from "../state/store.js";

/**
 * A link, since unlike a button it can end in an ellipsis with the text around it.
 * @param {NamedNode} node
 * @param {State} chosenIn
 */
function nameOf({ index, name }, chosenIn) {
  const onclick = (/** @type {MouseEvent} */ event) => {
    event.preventDefault();
    selectNode(index, event.shiftKey, chosenIn);
  };
  return el("a", { href: linkTo({ nodes: [index], edge: null }), onclick }, name);
}

/**
 * @param {Movers} movers
 * @param {State} chosenIn
 */
function moversCell({ count: total, nodes, named }, chosenIn) {
  if (!total) return el("td.muted", {}, "none");
  const which = nodes.length < total ? `the ${number(nodes.length)} that changed most` : `the ${count(total, "node")}`;
  const onclick = () => set({ ...NOTHING_SELECTED, nodes }, chosenIn);
  const names = named.map((node, place) => [place > 0 && ", ", nameOf(node, chosenIn)]);
  const all = el("button.slices-count", { onclick, "data-tip": `Mark and list ${which}` }, number(total));
  return el("td", {}, el("div", {}, all, names, total > named.length && ", …"));
}

/** @param {(string | string[])[]} titles Each may be a short form and the whole. */
const head = (...titles) =>
  el(
    "thead",
    {},
    el(
      "tr",
      {},
      titles.map((title) => [title].flat()).map(([short, title]) => el("th", { scope: "col", title }, short)),
    ),
  );

/**
 * `colorOf` has a colour for the truss numbers that are in the truss.
 * @param {SliceTable} table
 * @param {(level: number) => string} colorOf
 * @param {State} chosenIn
 */
export function sliceTable({ columns, steps, coursesTitle, courses }, colorOf, chosenIn) {
  const moves = steps.map(({ label: [short, title], entered, left }) =>
    el("tr", {}, el("th", { scope: "row", title }, short), moversCell(entered, chosenIn), moversCell(left, chosenIn)),
  );
  /** @param {number} level */
  const cell = (level) =>
    colorOf(level)
      ? el("td", {}, el("i.dot", { style: { background: colorOf(level) } }), number(level))
      : el("td.muted", { "data-tip": level ? "Not in the truss at this k" : "No edge" }, level ? number(level) : "–");
  const rows = courses.map((course) =>
    el("tr", {}, el("th", { scope: "row" }, nameOf(course, chosenIn)), course.numbers.map(cell)),
  );
  const tables = [
    moves.length > 0 &&
      el("table", { id: "slices-moves" }, head("Slice", "Entered the truss", "Left it"), el("tbody", {}, moves)),
    rows.length > 0 && el("table", { id: "slices-courses" }, head(coursesTitle, ...columns), el("tbody", {}, rows)),
  ];
  return chosenIn.nodes.length ? tables.toReversed() : tables;
}
