// One pane: a model of a scene at a level. It stacks an underlay, cytoscape, an overlay and captions.
hotruss.describeSize = ({ nodes, edges, pieces }) =>
  [hotruss.count(nodes, "node"), hotruss.count(edges, "edge"), hotruss.count(pieces, "piece")].join(" · ");

hotruss.Pane = class Pane {
  /** Resolves once Dash has mounted the pane that `page.panes.pane(name)` describes. */
  static async mount(name, model) {
    await hotruss.until(() => hotruss.byId(`${name}-graph`)?._cyreg?.cy);
    return new Pane(hotruss.byId(`${name}-pane`), hotruss.byId(`${name}-graph`), model);
  }

  constructor(root, container, model) {
    const { el } = hotruss;
    Object.assign(this, {
      root,
      model,
      scene: null,
      image: null,
      window: null,
      enclosures: [],
      size: [0, 0],
    });
    this.head = root.querySelector(".pane-head");
    this.body = root.querySelector(".pane-body");
    this.elements = new hotruss.Elements(container);
    this.cy = this.elements.cy;
    this.underlay = new hotruss.Underlay(this);
    this.overlay = new hotruss.Overlay(this);
    this.captions = new hotruss.Captions(this);
    this.serverWindow = new hotruss.ServerWindow(this);
    this.note = el("p.pane-note", { hidden: true });
    this.emptiness = el("p.pane-empty", { hidden: true });
    this.body.append(this.note, this.emptiness);
    root.dataset.model = model;
    container.setAttribute("role", "img");
    this.container = container;
  }

  get plot() {
    return this.scene.plots[this.model];
  }

  get isVisible() {
    return this.size[0] > 0 && this.size[1] > 0;
  }

  get nodeRadius() {
    return ((this.elements.sizes?.node ?? 0) * this.cy.zoom()) / 2;
  }

  get wantsNames() {
    const isClose = this.group.magnification() >= 1.5 || this.scene.crumbs.length > 0;
    return isClose && this.size[0] >= 400 && (this.scene.live || this.window?.real === "all");
  }

  toScreen(x, y) {
    const [pan, zoom] = [this.cy.pan(), this.cy.zoom()];
    return [x * zoom + pan.x, y * zoom + pan.y];
  }

  /** What is in view, as left, top, right and bottom in the units of the layout. */
  bounds() {
    const [pan, zoom] = [this.cy.pan(), this.cy.zoom()];
    return [-pan.x, -pan.y, this.size[0] - pan.x, this.size[1] - pan.y].map((pixels) => pixels / zoom);
  }

  /** `query` is what the server was asked for the scene. */
  show(scene, query, k) {
    const keepsPlaces =
      this.scene?.graph.id === scene.graph.id && String(this.scene.bounds) === String(scene.bounds);
    if (this.scene?.graph.id !== scene.graph.id || !scene.live) this.elements.clear();
    if (!keepsPlaces || scene.live) this.image = null;
    Object.assign(this, { scene, query, window: null, selection: null });
    this.serverWindow.fetched = null;
    this.look = this.#look(k);
    this.elements.sizes = null;
    if (scene.live) this.#replace(this.plot.elements);
    this.peel(k);
  }

  showWindow(window, image) {
    Object.assign(this, { window, image });
    this.look = this.#look(this.look.k);
    this.#replace(window.elements);
    this.#annotate();
  }

  /** `selection` is the server's answer about what is selected, or null. */
  showSelection(selection) {
    this.selection = selection;
    this.elements.select(hotruss.state);
    this.redraw();
  }

  /** Moves to a level, and takes up the theme and the marks of the state. */
  peel(k) {
    if (this.look.theme !== hotruss.state.theme) this.elements.sizes = null;
    this.look = this.#look(k);
    this.elements.paint(this.look);
    this.#annotate();
  }

  /** Follows the viewport once it has come to rest. */
  settle() {
    if (!this.scene || !this.isVisible) return;
    this.#resizeElements();
    this.serverWindow.refresh();
    this.redraw();
  }

  redraw() {
    if (this.frame) return;
    this.frame = requestAnimationFrame(() => {
      this.frame = null;
      if (!this.scene || !this.isVisible) return;
      this.underlay.draw();
      this.overlay.draw();
      this.captions.place();
    });
  }

  #replace(elements) {
    this.elements.replace(elements, this.look);
    this.elements.select(hotruss.state);
    // While the view moves, a busy pane shows a snapshot in place of drawing every edge again.
    this.cy.renderer().textureOnViewport = this.elements.edges.size > 1200;
  }

  #look(k) {
    const { theme } = hotruss.state;
    const { levels, colors, paint, inks } = this.scene;
    const places = new Map(levels.map((level, index) => [level, index]));
    const place = (level) => places.get(level) ?? 0;
    const tokens = Object.fromEntries(
      ["surface", "ink", "muted", "accent", "font"].map((name) => [name, hotruss.token(name)]),
    );
    return {
      k,
      theme,
      index: place(k),
      model: this.model,
      difference: hotruss.state.difference && "core" in this.scene.plots,
      handlesOnly: this.window?.real === "none",
      inks: { ...tokens, ...inks[theme] },
      categoryColors: paint?.colors[theme],
      color: (level) => colors[theme][place(level)],
      rank: (level) => (levels.length > 1 ? place(level) / (levels.length - 1) : 1),
    };
  }

  /** Nodes grow more slowly than the zoom, so that zooming in pulls a crowd apart. */
  #resizeElements() {
    const zoom = this.cy.zoom();
    const clamp = (low, value, high) => Math.max(low, Math.min(high, value));
    const magnification = this.group.magnification();
    const isRoomy = this.scene.live && Math.min(...this.size) >= 360;
    const smallest = this.window?.real === "all" ? clamp(3.5, 2 + magnification / 2, 7) : isRoomy ? 4 : 3;
    const pixels = clamp(smallest, (this.scene.nodeSize * zoom) / magnification ** 0.35, 18);
    const crowd = this.elements.edges.size;
    const sizes = {
      node: pixels / zoom,
      edge: clamp(0.8, pixels / 11, 1.5) / zoom,
      opacity: crowd > 1200 && crowd > 4 * this.elements.nodes.size ? 0.35 : 0.55,
    };
    const now = this.elements.sizes;
    const hasDrifted = (name) => Math.abs(Math.log(sizes[name] / now[name])) > 0.15;
    if (!now || Object.keys(sizes).some(hasDrifted)) this.elements.restyle(sizes, this.look.inks);
  }

  /** The colour of the level or, by attribute, of a value that most of the component has. */
  #outlineColor({ level, makeup }) {
    if (!makeup || !this.look.categoryColors) return this.look.color(level);
    const total = makeup.reduce((sum, size) => sum + size, 0);
    return (
      this.look.categoryColors[makeup.findIndex((size) => size > (2 * total) / 3)] ?? this.look.inks.muted
    );
  }

  #annotate() {
    const { el, fill, number } = hotruss;
    const { plot, look, scene } = this;
    const source = scene.live
      ? { enclosures: plot.enclosures[look.index], components: plot.components }
      : this.window;
    this.enclosures = (source?.enclosures ?? []).map(([component, depth]) => {
      const described = source.components[component];
      return { ...described, component, depth, color: this.#outlineColor(described) };
    });
    this.captions.build();

    const size = plot.sizes[look.index];
    const own = look.k - plot.shift;
    const rule =
      this.model === "truss"
        ? `The ends of every edge have at least ${number(own - 2)} common neighbours within ${hotruss.count(plot.hops, "hop")}.`
        : `Every node has at least ${number(own)} others within ${hotruss.count(plot.hops, "hop")}.`;
    this.title = `(${own},${plot.hops})-${this.model}`;
    this.subtitle = hotruss.describeSize(size) + (scene.crumbs.length ? " in the focus" : "");
    const pieces = "A piece is a connected component. The largest ones are outlined.";
    const mark = look.difference && this.model === "core" && hotruss.legend().mark;
    fill(
      this.head,
      el("h2", { "data-tip": rule }, this.title),
      el("span.muted", { "data-tip": pieces }, this.subtitle),
      mark && el("span.key", {}, el("i.dot", { style: { background: mark.color } }), mark.name),
    );
    this.container.setAttribute("aria-label", `${this.title}: ${this.subtitle}`);

    this.emptiness.hidden = size.nodes > 0;
    this.emptiness.textContent = plot.innermost
      ? `No ${this.title} exists. The innermost is at k = ${number(plot.innermost - plot.shift)}.`
      : "There is no edge here.";
    this.note.hidden = scene.live || !size.nodes;
    this.note.textContent = scene.live
      ? ""
      : this.window
        ? hotruss.ServerWindow.describe(this.window)
        : "Drawing…";
    this.settle();
  }

  /** All that the pane shows, as plain data in paint order, for exports. */
  snapshot() {
    const { nodes, edges } = this.elements;
    const zoom = this.cy.zoom();
    const drawn = (items) =>
      [...items.values()].sort(
        (a, b) => a.element.numericStyle("z-index") - b.element.numericStyle("z-index"),
      );
    const hex = (element, name) =>
      `#${element
        .numericStyle(name)
        .slice(0, 3)
        .map((part) => part.toString(16).padStart(2, "0"))
        .join("")}`;
    const captioned = new Set(
      this.captions.items.filter((item) => item.isShown).map((item) => item.enclosure),
    );
    return {
      title: this.title,
      subtitle: this.subtitle,
      note: [this.note, this.emptiness].find((element) => !element.hidden)?.textContent ?? "",
      size: this.size,
      bounds: this.bounds(),
      image: this.image,
      enclosures: this.enclosures.map((enclosure) => ({
        points: enclosure.outline,
        color: enclosure.color,
        depth: enclosure.depth,
        caption: captioned.has(enclosure) ? hotruss.Captions.text(enclosure, this.plot.shift) : "",
      })),
      edges: drawn(edges).map(({ source, target, element }) => ({
        x1: nodes.get(source).x,
        y1: nodes.get(source).y,
        x2: nodes.get(target).x,
        y2: nodes.get(target).y,
        color: hex(element, "line-color"),
        opacity: element.numericStyle("line-opacity"),
        width: element.numericStyle("width") * zoom,
      })),
      nodes: (this.look.handlesOnly ? [] : drawn(nodes)).map(({ x, y, label, level, element }) => ({
        x,
        y,
        label,
        kept: level >= this.look.k,
        color: hex(element, element.is(".marked.peeled") ? "border-color" : "background-color"),
        radius: (element.numericStyle("width") * zoom) / 2,
      })),
      labels: this.overlay.names,
    };
  }
};
