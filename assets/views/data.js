// The Data view: the table of nodes or edges. A row selects in the panes, and their selection shows here.
hotruss.on("mounted:data", () => hotruss.track(startDataView()));

async function startDataView() {
  const { el, fill, byId } = hotruss;
  const MOST_SELECTED = 50;
  const EMPTY = {
    all: "The graph has none.",
    truss: "The truss is empty at this k. Lower k to see more.",
    core: "The core is empty at this k. Lower k to see more.",
    selection: "Nothing is selected. Click a node or an edge in a pane, or a row under All.",
  };

  const subject = hotruss.choice("Table", { nodes: ["Nodes"], edges: ["Edges"] }, () => list(true));
  const scope = hotruss.choice(
    "Rows",
    {
      all: ["All", "The whole graph"],
      truss: ["In the truss", "What the truss pane keeps at this k"],
      core: ["In the core", "What the core pane keeps at this k"],
      selection: ["Selection", "The selected nodes with their neighbours, or the edges that touch them"],
    },
    () => list(true),
  );
  const search = el("input.table-search", {
    type: "search",
    maxlength: 200,
    placeholder: "Search the table",
    "aria-label": "Search the table",
    "data-tip": 'Rows that hold every word, in any case. Quotes, as in "12", ask for a whole name or value.',
    oninput: hotruss.debounce(() => list(false), 150),
  });
  const listsNodes = () => subject.value === "nodes";

  function choose({ index }, event) {
    if (!listsNodes()) return hotruss.set({ edge: index, nodes: [] });
    const { nodes } = hotruss.state;
    const adds = event.shiftKey || event.ctrlKey || event.metaKey;
    const toggled = nodes.includes(index) ? nodes.filter((node) => node !== index) : [...nodes, index];
    return hotruss.set({ nodes: adds ? toggled.slice(-MOST_SELECTED) : [index], edge: null });
  }

  const table = await hotruss.Table.mount("data", {
    route: "members",
    choose,
    isChosen: ({ index }) => (listsNodes() ? hotruss.state.nodes.includes(index) : index === hotruss.state.edge),
    noun: () => (listsNodes() ? "node" : "edge"),
    whyEmpty: () => (search.value.trim() ? "Nothing here matches the search." : EMPTY[scope.value]),
  });
  fill(byId("data-bar"), subject, scope, search, table.status);

  function list(reveals) {
    const { graph, tau, h, top, focus, k, nodes, edge } = hotruss.state;
    const narrowing = { all: {}, selection: { nodes, edge } }[scope.value] ?? { k, top, focus };
    const query = { graph, tau, h, table: subject.value, scope: scope.value, search: search.value, ...narrowing };
    table.show(query, `${graph} ${subject.value}`);
    if (reveals) hotruss.track(table.reveal(listsNodes() ? nodes.at(-1) : edge));
  }
  const listAfterSliding = hotruss.debounce(() => list(false), 120);

  let shownGraph = hotruss.state.graph;
  hotruss.whileOpen("data", ["scene", "theme", "k", "nodes", "edge"], (changed) => {
    const { graph, nodes, edge } = hotruss.state;
    if (graph !== shownGraph) search.value = "";
    shownGraph = graph;
    if (changed.every((field) => field === "k")) return listAfterSliding();
    const isNewSelection = changed.includes("nodes") || changed.includes("edge");
    if (isNewSelection && scope.value !== "selection" && (nodes.length || edge !== null)) subject.choose(edge === null ? "nodes" : "edges");
    return list(isNewSelection);
  });
}
