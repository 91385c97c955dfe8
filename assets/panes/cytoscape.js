// A pane's real nodes and edges. Only this module reaches into the private parts of dash-cytoscape and
// cytoscape.
import { until } from "../lib/requests.js";
import { setup } from "../lib/setup.js";
import { colorIndexAt, roleOf } from "./shown.js";

/** @typedef {import("./shown.js").Look} Look */

export class Elements {
  /**
   * By cytoscape's id.
   * @type {Map<string, {item: any, element?: any, role?: string, data?: string}>}
   */
  drawn = new Map();
  styledFor = [0];

  /**
   * Takes over the cytoscape instance of a dash-cytoscape component, once it has one.
   * @param {any} container
   */
  static async of(container) {
    return new Elements(await until(() => container._cyreg?.cy, 30), container);
  }

  /**
   * @param {any} cy
   * @param {HTMLElement} container
   */
  constructor(cy, container) {
    this.cy = cy;
    // From "tap" on, the listeners are dash-cytoscape's, which copy every change back into Dash's props.
    const { listeners } = cy.emitter();
    const first = listeners.findIndex((/** @type {Event} */ { type }) => type === "tap");
    if (first < 0) throw new Error("dash-cytoscape's listeners have changed.");
    listeners.splice(first);
    // It would draw everything again after any change to its container's attributes, such as a new label.
    cy.renderer().styleObserver.disconnect();
    // cytoscape remembers where its container was, and a view or a message may have moved it since.
    container.addEventListener("pointerenter", () => cy.renderer().invalidateContainerClientCoordsCache());
  }

  /**
   * Elements that stay are kept, which is much quicker.
   * @param {Pick<Content, "nodes" | "edges">} content
   * @param {Look} [look]
   */
  replace({ nodes, edges }, look) {
    const before = this.drawn;
    const items = /** @type {[string, any][]} */ ([
      ...nodes.map((n) => [`n${n.index}`, n]),
      ...edges.map((e) => [`e${e.index}`, e]),
    ]);
    this.drawn = new Map(items.map(([id, item]) => [id, { ...before.get(id), item }]));
    this.cy.batch(() => {
      this.cy.remove(
        this.cy.collection([...before].filter(([id]) => !this.drawn.has(id)).map(([, { element }]) => element)),
      );
      for (const { index, x, y } of nodes) before.get(`n${index}`)?.element.position({ x, y });
      const fresh = [...this.drawn].filter(([id]) => !before.has(id));
      const described = fresh.map(
        ([
          id,
          {
            item: { x, y, source, target },
          },
        ]) => {
          const ends = id[0] === "e" && { source: `n${source}`, target: `n${target}` };
          return {
            data: { id, ...ends, color: "#000", rank: 0, size: 1 },
            position: { x, y },
            pannable: id[0] === "e",
          };
        },
      );
      [...this.cy.add(described)].forEach((element, place) => {
        fresh[place][1].element = element;
      });
      if (look) this.paint(look);
      this.cy.nodes()[look?.isMovable ? "unpanify" : "panify"]();
    });
    // While the view moves, a busy pane shows a bitmap in place of drawing every edge again.
    this.cy.renderer().textureOnViewport = edges.length > 1200;
  }

  /**
   * @param {string} id
   * @param {{x: number, y: number}} position
   */
  move(id, position) {
    const { item, element } = this.drawn.get(id) ?? {};
    element?.position({ ...position });
    Object.assign(item ?? {}, position);
  }

  /**
   * Brings colours and classes up to date, touching only the elements that change.
   * @param {Look} look
   */
  paint(look) {
    this.cy.batch(() => {
      for (const each of this.drawn.values()) {
        const { rank, size } = each.item;
        const colorIndex = colorIndexAt(each.item, look.k);
        const role = roleOf(each.item, look);
        const data = `${look.palette[colorIndex]} ${rank} ${size}`;
        if (each.role !== role) each.element.classes(role);
        if (each.data !== data) each.element.data({ color: look.palette[colorIndex], rank, size });
        each.role = role;
        each.data = data;
      }
    });
  }

  /**
   * Restyling is slow, so it waits until a size has drifted. Sizes are in the units of the layout.
   * @param {number} node
   * @param {number} edge
   * @param {Content} content
   * @param {string} theme
   */
  restyle(node, edge, { edgeOpacity }, theme) {
    const wish = [node, edge, edgeOpacity, theme === "dark" ? 2 : 1];
    if (wish.every((value, place) => Math.abs(Math.log(value / this.styledFor[place])) < 0.15)) return;
    this.styledFor = wish;
    const colors = setup.themes[theme];
    const order = (/** @type {number} */ layer) => ({
      "z-index": `mapData(rank, 0, 1, ${100 * layer}, ${100 * layer + 99})`,
    });
    const nodeRules = Object.entries(setup.nodeStyles).map(([role, { size, color, rim, rimWidth, opacity, layer }]) => {
      const width = `mapData(size, 0, 10, 0, ${10 * size * node})`;
      const inside = { "background-color": colors[color] ?? "data(color)", "background-opacity": opacity || 1 };
      const border = { "border-color": colors[rim], "border-width": rimWidth * node };
      return [`node.${role}`, { width, height: width, ...inside, ...border, ...order(layer) }];
    });
    const edgeRules = Object.entries(setup.edgeStyles).map(([role, { size, color, opacity, layer }]) => {
      const line = { "line-color": colors[color] ?? "data(color)", "line-opacity": opacity || edgeOpacity };
      return [`edge.${role}`, { width: size * edge, ...line, ...order(layer) }];
    });
    const base = [
      ["core", { "active-bg-opacity": 0, "selection-box-color": colors.accent, "selection-box-opacity": 0.15 }],
      ["node, edge", { "z-index-compare": "manual", "overlay-opacity": 0 }],
      ["edge", { "curve-style": "haystack", "haystack-radius": 0 }],
    ];
    this.cy.style([...base, ...nodeRules, ...edgeRules].map(([selector, style]) => ({ selector, style })));
  }
}
