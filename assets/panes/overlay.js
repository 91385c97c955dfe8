// What lies over the elements: names, the hovered element, and the answer about the selection.
// None of it restyles cytoscape's elements, so it is quick at any size.
hotruss.Overlay = class Overlay extends hotruss.Canvas {
  static MOST_NAMES = 60;
  static LONGEST_NAME = 26;

  constructor(pane) {
    super(pane, "pane-overlay");
    this.names = [];
  }

  draw() {
    this.begin();
    const { selection } = this.pane;
    const { hovered } = this.pane.group;
    const light = selection?.plots[this.pane.model];
    if (light) this.#drawLight(selection, light);
    if (hovered) this.#drawHover(hovered);
    this.#drawNames(light ? selection : null);
  }

  #drawLight(selection, light) {
    const { pen, pane } = this;
    const { inks } = pane.look;
    const pairs = ([xs, ys]) => xs.map((x, index) => ({ x, y: ys[index] }));
    const community = this.outline(light.community?.outline ?? []);
    const veil = new Path2D(community);
    veil.rect(0, 0, ...pane.size);
    Object.assign(pen, { fillStyle: inks.surface, globalAlpha: selection.edge ? 0.78 : 0.6 });
    pen.fill(veil, "evenodd");
    Object.assign(pen, { strokeStyle: inks.ink, globalAlpha: 0.8, lineWidth: 1.5 });
    pen.setLineDash([5, 5]);
    pen.stroke(community);
    pen.setLineDash([]);

    const lines = pairs(light.lines);
    this.#lines(
      lines,
      selection.edge ? inks.accent : inks.ink,
      lines.length > 400 ? 0.6 : 1.3,
      lines.length > 400 ? 0.35 : 0.7,
    );
    const holders = pairs(light.points);
    this.#discs(holders, holders.length > 500 ? Math.min(pane.nodeRadius, 2) : pane.nodeRadius, inks.accent);
    if (!selection.inExtent) return;
    if (selection.edge) this.#lines(selection.nodes, inks.ink, 3.5, 1);
    this.#discs(selection.nodes, Math.max(pane.nodeRadius, 3) + 1, inks.ink);
    this.#rings(selection.nodes, inks.ink);
  }

  #drawHover({ node, edge }) {
    const { nodes, edges } = this.pane.elements;
    const { ink } = this.pane.look.inks;
    const isLit = (item) =>
      item.index === edge ||
      ((item.source === node?.index || item.target === node?.index) && item.level >= this.pane.look.k);
    const ends = [...edges.values()]
      .filter(isLit)
      .flatMap((item) => [nodes.get(item.source), nodes.get(item.target)]);
    this.#lines(ends, ink, node ? 1.2 : 2.5, 0.75);
    this.#rings(node ? [node] : ends, ink);
  }

  #lines(ends, strokeStyle, lineWidth, globalAlpha) {
    const { pen } = this;
    Object.assign(pen, { strokeStyle, lineWidth, globalAlpha }).beginPath();
    ends.forEach(({ x, y }, index) => pen[index % 2 ? "lineTo" : "moveTo"](...this.pane.toScreen(x, y)));
    pen.stroke();
  }

  #circles(points, radius) {
    const path = new Path2D();
    for (const point of points) {
      const [x, y] = this.pane.toScreen(point.x, point.y);
      path.moveTo(x + radius, y);
      path.arc(x, y, radius, 0, 2 * Math.PI);
    }
    return path;
  }

  #discs(points, radius, fillStyle) {
    Object.assign(this.pen, { fillStyle, globalAlpha: 1 }).fill(this.#circles(points, radius));
  }

  #rings(points, strokeStyle) {
    const path = this.#circles(points, Math.max(this.pane.nodeRadius, 3) + 4);
    Object.assign(this.pen, { strokeStyle, lineWidth: 1.5, globalAlpha: 1 }).stroke(path);
  }

  /** Names the selected nodes and, once the user has come close, as many others as fit without touching. */
  #drawNames(selection) {
    const { pen, pane } = this;
    const candidates = selection?.inExtent ? [...selection.nodes] : [];
    const chosen = new Set(candidates.map((node) => node.index));
    if (pane.wantsNames && !selection?.edge) {
      const others = [...pane.elements.nodes.values()].filter(
        (node) => node.level >= pane.look.k && !chosen.has(node.index),
      );
      candidates.push(...others.sort((a, b) => b.degree - a.degree || b.level - a.level));
    }
    Object.assign(pen, { globalAlpha: 1, textAlign: "center", textBaseline: "top", lineWidth: 3.5 });
    Object.assign(pen, { fillStyle: pane.look.inks.ink, strokeStyle: pane.look.inks.surface });
    const taken = [];
    this.names = [];
    for (const node of candidates) {
      const [x, center] = pane.toScreen(node.x, node.y);
      // Of an edge's two names, the upper one goes above its node.
      const isAbove = selection?.edge && node.y < Math.max(...selection.nodes.map((end) => end.y));
      const y = isAbove
        ? center - pane.nodeRadius - 21
        : center + pane.nodeRadius + (chosen.has(node.index) ? 8 : 2);
      if (x < 0 || y < 0 || x > pane.size[0] || y > pane.size[1] - 12) continue;
      const text =
        node.label.length > Overlay.LONGEST_NAME
          ? `${node.label.slice(0, Overlay.LONGEST_NAME - 1).trim()}…`
          : node.label;
      const reach = 3.1 * text.length + 8;
      if (taken.some((box) => Math.abs(box.x - x) < box.reach + reach && Math.abs(box.y - y) < 24)) continue;
      taken.push({ x, y, reach });
      pen.font = `${chosen.has(node.index) ? "600 12px" : "11px"} ${pane.look.inks.font}`;
      pen.strokeText(text, x, y);
      pen.fillText(text, x, y);
      if (this.names.push({ x: node.x, y: node.y, text }) >= Overlay.MOST_NAMES) break;
    }
  }
};
