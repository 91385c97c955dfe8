// The labels on outlines. Each gives a component's size and make-up, and focuses the panes on it.
hotruss.Captions = class Captions {
  static MOST = 6;
  static NARROWEST_OUTLINE = 44;

  constructor(pane) {
    this.pane = pane;
    this.element = hotruss.el("div.pane-captions");
    this.items = [];
    pane.body.append(this.element);
  }

  static text({ nodes, depth, level }, shift) {
    return depth
      ? `${hotruss.number(nodes)} at k = ${hotruss.number(level - shift)}`
      : hotruss.count(nodes, "node");
  }

  build() {
    this.items = this.pane.enclosures
      .filter(({ outline }) => outline.length)
      .map((enclosure) => {
        const xs = enclosure.outline.map(([x]) => x);
        return { enclosure, width: Math.max(...xs) - Math.min(...xs) };
      });
    this.element.replaceChildren();
  }

  /** Places for a label, best first, as x, y and a lift in pixels. */
  #anchors({ outline, depth }) {
    const byHeight = outline.toSorted((a, b) => a[1] - b[1]);
    const outside = [
      [...byHeight[0], 9],
      [...byHeight.at(-1), -9],
    ];
    const kept = [...this.pane.elements.nodes.values()].filter((node) => node.level >= this.pane.look.k);
    if (!depth || !kept.length) return outside;
    // An inner outline runs among nodes, so its label goes where it hides none. Labels are wide and low.
    const room = ([x, y]) =>
      kept.reduce(
        (least, node) => Math.min(least, Math.max(Math.abs(node.x - x) / 3, Math.abs(node.y - y))),
        Infinity,
      );
    const spots = outline
      .filter((_, index) => index % 3 === 0)
      .map((point) => ({ point, room: room(point) }));
    return spots
      .sort((a, b) => b.room - a.room)
      .slice(0, 8)
      .map(({ point }) => [...point, 0]);
  }

  #button(enclosure) {
    const { el, count, number } = hotruss;
    const { pane } = this;
    const shares = (enclosure.makeup ?? [])
      .map((size, code) => ({
        size,
        name: pane.scene.paint.names[code],
        color: pane.look.categoryColors[code],
      }))
      .filter(({ size }) => size)
      .sort((a, b) => b.size - a.size);
    const listed = shares.map(({ size, name }) =>
      /\d/.test(name) ? `${name}: ${number(size)}` : `${number(size)} ${name}`,
    );
    const tip = [
      `A piece of the ${enclosure.name}, with ${count(enclosure.nodes, "node")} and ${count(enclosure.edges, "edge")}.`,
      shares.length > 0 && `Made of ${listed.join(", ")}.`,
      "Press to focus on it.",
    ];
    const bar = el(
      "span.makeup",
      {},
      shares.map(({ size, color }) => el("i", { style: { flexGrow: size, background: color } })),
    );
    return el(
      enclosure.depth ? "button.caption.inner" : "button.caption",
      {
        style: { borderColor: enclosure.color },
        "data-tip": tip.filter(Boolean).join(" "),
        onclick: () => pane.group.focusOn(pane, enclosure.component),
      },
      el("strong", {}, Captions.text(enclosure, pane.plot.shift)),
      shares.length > 0 &&
        !enclosure.depth && [bar, 2 * shares[0].size > enclosure.nodes && el("span.majority", {}, listed[0])],
    );
  }

  /** Puts each label at the best of its places that is in view and free, if there is one. */
  place() {
    const { pane } = this;
    const taken = [];
    // Labels give way to an answer about the selection, and inner ones to a lack of room.
    const deepest = pane.selection?.edge ? -1 : pane.selection || Math.min(...pane.size) < 360 ? 0 : Infinity;
    for (const item of this.items) {
      const { depth } = item.enclosure;
      const isWide = item.width * pane.cy.zoom() >= Captions.NARROWEST_OUTLINE * (1 + depth);
      const isWanted =
        taken.length < (pane.size[0] < 400 ? Captions.MOST / 2 : Captions.MOST) && depth <= deepest && isWide;
      if (isWanted && !item.button) {
        this.element.append((item.button = this.#button(item.enclosure)));
        Object.assign(item, {
          reach: item.button.offsetWidth / 2 + 4,
          anchors: this.#anchors(item.enclosure),
        });
      }
      const spots = isWanted
        ? item.anchors.map(([x, y, lift]) => pane.toScreen(x, y - lift / pane.cy.zoom()))
        : [];
      const margin = depth ? item.reach : 0; // an inner label has other places, and need not be pushed in
      const spot = spots
        .filter(([x, y]) => x > margin && x < pane.size[0] - margin && y > -12 && y < pane.size[1] + 12)
        .map(([x, y]) => [
          Math.max(item.reach, Math.min(pane.size[0] - item.reach, x)),
          Math.max(14, Math.min(pane.size[1] - 14, y)),
        ])
        .find(([x, y]) =>
          taken.every((box) => Math.abs(box.x - x) > box.reach + item.reach || Math.abs(box.y - y) > 24),
        );
      item.isShown = Boolean(spot);
      if (item.button) item.button.hidden = !spot;
      if (!spot) continue;
      taken.push({ x: spot[0], y: spot[1], reach: item.reach });
      item.button.style.transform = `translate(${Math.round(spot[0] - item.reach + 4)}px, ${Math.round(spot[1])}px)`;
    }
  }
};
