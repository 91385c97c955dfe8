// A pane's real nodes and edges, held by cytoscape.
hotruss.Elements = class Elements {
  /** Takes over the cytoscape instance of a dash-cytoscape component. */
  constructor(container) {
    this.cy = container._cyreg.cy;
    // From "tap" on, the listeners are dash-cytoscape's, which copy every change back into Dash's props.
    const { listeners } = this.cy.emitter();
    listeners.splice(listeners.findIndex((listener) => listener.type === "tap"));
    this.nodes = new Map();
    this.edges = new Map();
    this.sizes = null;
  }

  clear() {
    this.cy.elements().remove();
    this.nodes.clear();
    this.edges.clear();
  }

  /** Makes the elements those of the server's columns. Those that stay are kept, which is much quicker. */
  replace({ nodes, edges }, look) {
    const rows = (columns) =>
      columns.index.map((_, row) =>
        Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, values?.[row]])),
      );
    const degrees = new Map();
    for (const end of [...edges.source, ...edges.target]) degrees.set(end, (degrees.get(end) ?? 0) + 1);

    this.cy.batch(() => {
      const before = [this.edges, this.nodes];
      this.nodes = new Map(
        rows(nodes).map((node) => [node.index, { ...node, degree: degrees.get(node.index) ?? 0 }]),
      );
      this.edges = new Map(rows(edges).map((edge) => [edge.index, edge]));
      const gone = [];
      [this.edges, this.nodes].forEach((items, kind) => {
        for (const [index, { element, painted }] of before[kind]) {
          if (items.has(index)) Object.assign(items.get(index), { element, painted });
          else gone.push(element);
        }
      });
      this.cy.remove(this.cy.collection(gone));
      for (const node of this.nodes.values()) node.element?.position({ x: node.x, y: node.y });
      this.#add(this.nodes, ({ index, label, x, y }) => ({
        data: { id: `n${index}`, index, label },
        position: { x, y },
      }));
      this.#add(this.edges, ({ index, source, target }) => ({
        data: { id: `e${index}`, index, source: `n${source}`, target: `n${target}` },
      }));
      this.paint(look);
    });
  }

  #add(items, describe) {
    const fresh = [...items.values()].filter((item) => !item.element);
    const described = fresh
      .map(describe)
      .map((json) => ({ ...json, pannable: true, data: { ...json.data, color: "#000", rank: 0 } }));
    this.cy.add(described).forEach((element, place) => void (fresh[place].element = element));
  }

  /** Brings colours and classes up to date, touching only the elements that change. */
  paint(look) {
    const update = (item, color) => {
      const kept = item.level >= look.k;
      const [core, truss] = look.model === "core" ? [item.level, item.rival] : [item.rival, item.level];
      const marked = look.difference && core >= look.k && truss < look.k;
      const classes = [kept ? "kept" : "peeled", marked && "marked", look.handlesOnly && "handle"]
        .filter(Boolean)
        .join(" ");
      const rank = look.rank(item.level);
      const was = item.painted ?? {};
      if (was.classes !== classes) item.element.classes(classes);
      if (was.color !== color || was.rank !== rank || was.level !== item.level)
        item.element.data({ color, rank, level: item.level });
      item.painted = { classes, color, rank, level: item.level };
    };
    this.cy.batch(() => {
      for (const node of this.nodes.values())
        update(node, look.categoryColors?.[node.category] ?? look.color(node.level));
      for (const edge of this.edges.values()) {
        const [from, to] = [edge.source, edge.target].map((end) => this.nodes.get(end).category);
        update(
          edge,
          !look.categoryColors
            ? look.color(edge.level)
            : from === to
              ? look.categoryColors[from]
              : look.inks.muted,
        );
      }
    });
  }

  /** Sizes are in the units of the layout. */
  restyle(sizes, inks) {
    const { node, edge, opacity } = (this.sizes = sizes);
    const diameter = `mapData(rank, 0, 1, ${0.72 * node}, ${node})`;
    const rules = {
      core: { "active-bg-opacity": 0 },
      "node, edge": { "z-index-compare": "manual", "overlay-opacity": 0 },
      node: {
        width: diameter,
        height: diameter,
        "background-color": "data(color)",
        "border-color": inks.surface,
        "border-width": 0.08 * node,
        "z-index": "mapData(rank, 0, 1, 200, 300)",
      },
      edge: {
        "curve-style": "haystack",
        "haystack-radius": 0,
        width: edge,
        "line-color": "data(color)",
        "line-opacity": opacity,
        "z-index": "mapData(rank, 0, 1, 10, 100)",
      },
      "node.peeled": {
        width: 0.5 * node,
        height: 0.5 * node,
        "background-color": inks.ghost,
        "border-width": 0,
        "z-index": 1,
      },
      "edge.peeled": { width: 0.8 * edge, "line-color": inks.ghost, "line-opacity": 0.55, "z-index": 0 },
      "node.marked.kept": { width: node, height: node, "background-color": inks.mark, "z-index": 400 },
      "edge.marked.kept": {
        width: 1.5 * edge,
        "line-color": inks.mark,
        "line-opacity": 0.95,
        "z-index": 150,
      },
      "node.marked.peeled": {
        width: 0.7 * node,
        height: 0.7 * node,
        "background-color": inks.surface,
        "border-color": inks.mark,
        "border-width": 0.12 * node,
      },
      "node.handle": {
        width: 14 / this.cy.zoom(),
        height: 14 / this.cy.zoom(),
        "background-opacity": 0,
        "border-width": 0,
      },
    };
    this.cy.style(Object.entries(rules).map(([selector, style]) => ({ selector, style })));
  }

  select({ nodes, edge }) {
    const chosen = [...nodes.map((index) => this.nodes.get(index)), this.edges.get(edge)];
    const wanted = this.cy.collection(chosen.filter(Boolean).map((item) => item.element));
    this.cy.$(":selected").difference(wanted).unselect();
    wanted.select();
  }
};
