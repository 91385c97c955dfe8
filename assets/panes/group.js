// Panes that share one viewport, one hovered element and one selection.
hotruss.PaneGroup = class PaneGroup {
  static all = [];
  static MARGIN = 16;

  /** `focusOn(pane, component)` answers a press on an outline's label. */
  constructor(panes, focusOn) {
    Object.assign(this, { panes, focusOn, hovered: null, extent: null });
    // The middle of the view in the units of the layout, and its zoom as a multiple of the one that fits.
    this.view = null;
    this.isSyncing = false;
    this.settleSoon = hotruss.debounce(() => this.shown().forEach((pane) => pane.settle()), 140);
    const observer = new ResizeObserver(() => this.measure());
    for (const pane of panes) {
      pane.group = this;
      this.#listen(pane);
      pane.body.append(this.#zoomButtons());
      observer.observe(pane.body);
    }
    PaneGroup.all.push(this);
  }

  shown() {
    return this.panes.filter((pane) => pane.scene && pane.isVisible);
  }

  magnification() {
    return this.view?.magnification ?? 1;
  }

  /** Fits a scene's extent. The same extent again leaves the view where the user put it. */
  cover({ bounds: [left, top, right, bottom], live }) {
    const roomForNote = live ? 0 : 0.04 * (bottom - top);
    const bounds = [left, top, right, bottom + roomForNote];
    if (String(bounds) === String(this.extent)) return;
    this.extent = bounds;
    this.fit();
  }

  fit() {
    const [left, top, right, bottom] = this.extent;
    this.#look({ x: (left + right) / 2, y: (top + bottom) / 2, magnification: 1 });
  }

  zoomBy(factor) {
    this.#look({
      ...this.view,
      magnification: Math.max(0.5, Math.min(this.#closest(), this.view.magnification * factor)),
    });
  }

  panBy(right, down) {
    const step = 80 / this.shown()[0].cy.zoom();
    this.#look({ ...this.view, x: this.view.x - right * step, y: this.view.y - down * step });
  }

  /** Brings a point into view, and in a large graph comes close enough to tell nodes apart. */
  reveal({ x, y }) {
    const [pane] = this.shown();
    if (!pane) return;
    const [left, top, right, bottom] = pane.bounds();
    const needed = pane.scene.live ? 0 : Math.sqrt(pane.scene.nodes / 400);
    const isInView = x > left && x < right && y > top && y < bottom;
    if (!isInView || this.view.magnification < needed)
      this.#look({ x, y, magnification: Math.max(this.view.magnification, needed) });
  }

  measure() {
    for (const pane of this.panes) {
      const size = [pane.body.clientWidth, pane.body.clientHeight];
      if (String(size) === String(pane.size)) continue;
      pane.size = size;
      if (pane.isVisible) pane.cy.resize();
    }
    if (this.view) this.#look(this.view);
  }

  #closest() {
    return Math.max(12, 2 * Math.sqrt(this.shown()[0]?.scene.nodes ?? 0));
  }

  #fittingZoom({ size }) {
    const [left, top, right, bottom] = this.extent;
    const room = size.map((side) => Math.max(side - 2 * PaneGroup.MARGIN, 1));
    return Math.min(room[0] / (right - left), room[1] / (bottom - top));
  }

  #look(view, except) {
    this.view = view;
    this.isSyncing = true;
    for (const pane of this.panes.filter(({ isVisible }) => isVisible)) {
      const fitting = this.#fittingZoom(pane);
      const zoom = fitting * view.magnification;
      if (pane !== except) {
        pane.cy.zoomRange(0.5 * fitting, Math.max(this.#closest() * fitting, zoom));
        pane.cy.viewport({
          zoom,
          pan: { x: pane.size[0] / 2 - view.x * zoom, y: pane.size[1] / 2 - view.y * zoom },
        });
      }
      pane.redraw();
    }
    this.isSyncing = false;
    this.settleSoon();
  }

  #listen(pane) {
    const { cy } = pane;
    cy.on("viewport", () => {
      if (this.isSyncing || !this.extent) return;
      const [left, top, right, bottom] = pane.bounds();
      this.#look(
        { x: (left + right) / 2, y: (top + bottom) / 2, magnification: cy.zoom() / this.#fittingZoom(pane) },
        pane,
      );
      this.#hover(null);
    });
    cy.on("mouseover", "node, edge", ({ target, originalEvent }) => this.#hover(pane, target, originalEvent));
    cy.on("mouseout", "node, edge", () => this.#hover(null));
    pane.container.addEventListener("pointerleave", () => this.#hover(null));
    cy.on("tap", ({ target, originalEvent }) => {
      if (target === cy) hotruss.set({ nodes: [], edge: null });
      else if (target.isEdge()) hotruss.set({ nodes: [], edge: target.data("index") });
      else hotruss.selectNode(target.data("index"), originalEvent?.shiftKey);
      // cytoscape changes its own selection after the tap.
      setTimeout(() => pane.elements.select(hotruss.state));
    });
    cy.on("dbltap", ({ position }) => {
      this.#look({ ...position, magnification: Math.min(this.#closest(), 2.5 * this.view.magnification) });
    });
    // cytoscape remembers where its container was, and a view or a message may have moved it since.
    pane.container.addEventListener("pointerenter", () =>
      cy.renderer().invalidateContainerClientCoordsCache(),
    );
  }

  #hover(pane, target, event) {
    if (!pane && !this.hovered) return;
    const item = pane && pane.elements[target.isNode() ? "nodes" : "edges"].get(target.data("index"));
    this.hovered = item ? (target.isNode() ? { node: item } : { edge: item.index }) : null;
    this.panes.forEach((each) => each.redraw());
    this.panes.forEach((each) => each.root.classList.toggle("pointing", each === pane));
    if (!item || !event) return hotruss.tooltip.hide();
    const box = {
      left: event.clientX,
      right: event.clientX,
      top: event.clientY - 10,
      bottom: event.clientY + 14,
    };
    hotruss.tooltip.show(box, this.#describe(pane, item, target.isNode()));
  }

  #describe(pane, item, isNode) {
    const { el, number } = hotruss;
    const name = isNode
      ? item.label
      : [item.source, item.target].map((end) => pane.elements.nodes.get(end).label).join(" – ");
    const [truss, core] = pane.model === "truss" ? [item.level, item.rival] : [item.rival, item.level];
    const facts = [
      truss ? `Truss number ${number(truss)}` : "In no truss",
      isNode && "core" in pane.scene.plots && `core number ${number(core - 1)}`,
      isNode && pane.scene.paint?.names[item.category],
    ];
    return [el("strong", {}, name), el("div", {}, facts.filter(Boolean).join(" · "))];
  }

  #zoomButtons() {
    const button = (label, icon, onclick) =>
      hotruss.el(
        "button.button.quiet",
        { "aria-label": label, "data-tip": label, onclick },
        hotruss.icon(icon),
      );
    return hotruss.el(
      "div.pane-zoom",
      {},
      button("Zoom in", "plus", () => this.zoomBy(1.6)),
      button("Zoom out", "minus", () => this.zoomBy(1 / 1.6)),
      button("Fit the graph", "fit", () => this.fit()),
    );
  }
};

hotruss.visibleGroup = () => hotruss.PaneGroup.all.find((group) => group.shown().length);
hotruss.panes = () => hotruss.visibleGroup()?.shown() ?? [];
