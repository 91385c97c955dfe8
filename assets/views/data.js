// The Data view: the table of nodes or edges. A row selects in the panes, and their selection shows here.
import { run, stop } from "../jobs/slots.js";
import { byId, choice, copyButton, el, fill } from "../lib/dom.js";
import { debounce, track } from "../lib/requests.js";
import { fail } from "../shell/notices.js";
import { SLIDERS } from "../state/history.js";
import { selectNode, set, state, watch, whileOpen } from "../state/store.js";
import { Grid } from "./grid.js";

/**
 * The label, the meaning, and what to say when no row is left.
 * @type {Record<string, string[]>}
 */
const SCOPES = {
  all: ["All", "The whole graph", "The graph has none."],
  truss: ["In the truss", "What the truss pane keeps at this k", "The truss is empty at this k. Lower k to see more."],
  core: ["In the core", "What the core pane keeps at this k", "The core is empty at this k. Lower k to see more."],
  selection: [
    "Selection",
    "The selected nodes with their neighbours, or the edges that touch them",
    "Nothing is selected. Click a node or an edge in a pane, or a row under All.",
  ],
};
const SEARCHING = 'Rows that hold every word, in any case. Quotes, as in "12", ask for a whole name or value.';

export async function start() {
  const subject = choice("Table", { nodes: ["Nodes"], edges: ["Edges"] }, () => list(true));
  const scope = choice("Rows", SCOPES, () => list(true));
  const listSoon = debounce(() => list(false), 130);
  const about = { placeholder: "Search the table", "aria-label": "Search the table", "data-tip": SEARCHING };
  const search = el("input.table-search", { type: "search", maxlength: 200, ...about, oninput: listSoon });
  const listsNodes = () => subject.value === "nodes";
  let asked = "";
  const grid = await Grid.mount("data", {
    route: "members",
    choose: ({ index, askedIn }, { shiftKey, ctrlKey, metaKey }) =>
      listsNodes()
        ? selectNode(index, shiftKey || ctrlKey || metaKey, askedIn)
        : set({ edge: index, nodes: [] }, askedIn),
    isChosen: ({ index }) => (listsNodes() ? state.nodes.includes(index) : index === state.edge),
    answered(page) {
      for (const row of page.rows) row.askedIn = state;
      findGroups(page.tasks);
    },
    noun: () => (listsNodes() ? "node" : "edge"),
    whyEmpty: () => (search.value.trim() ? "Nothing here matches the search." : SCOPES[scope.value][2]),
  });
  fill(
    byId("data-bar"),
    subject,
    scope,
    search,
    grid.status,
    copyButton("Copy rows", () => grid.listed(), fail),
  );

  /**
   * Their column comes once they are found. If that fails, the Groups view says why.
   * @param {object} tasks
   */
  function findGroups(tasks) {
    const wanted = JSON.stringify(tasks);
    if (wanted === asked) return;
    asked = wanted;
    if (wanted === "{}") return void stop("group-column");
    run("group-column", tasks).then(
      () => grid.reload(),
      () => {},
    );
  }

  /** @param {boolean} reveals */
  function list(reveals) {
    const { graph, filters, tau, h, top, focus, k, nodes, edge } = state;
    const narrowing = scope.value === "selection" ? { nodes, edge } : scope.value !== "all" && { top, focus };
    grid.show(
      { graph, filters, tau, h, k, table: subject.value, scope: scope.value, search: search.value, ...narrowing },
      `${graph} ${subject.value}`,
    );
    if (reveals) track(grid.reveal(listsNodes() ? nodes.at(-1) : edge));
  }

  watch(["graph"], () => {
    search.value = "";
  });
  whileOpen("data", ["scene", "theme", "k", "nodes", "edge"], (news) => {
    if (news.every((field) => SLIDERS.includes(field))) return listSoon();
    const isNewSelection = news.includes("nodes") || news.includes("edge");
    const isSelected = state.nodes.length || state.edge !== null;
    if (isNewSelection && isSelected && scope.value !== "selection")
      subject.choose(state.edge === null ? "nodes" : "edges");
    list(isNewSelection);
  });
}
