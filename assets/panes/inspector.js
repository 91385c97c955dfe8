// The card that answers for the selection: the community of nodes, or what holds an edge in its truss.
{
  const { el, fill, count, number } = hotruss;
  const MOST_SELECTED = 50;

  hotruss.selectNode = (index, adding) => {
    const { nodes } = hotruss.state;
    const toggled = nodes.includes(index) ? nodes.filter((node) => node !== index) : [...nodes, index];
    hotruss.set({ nodes: adding ? toggled.slice(-MOST_SELECTED) : [index], edge: null });
  };

  const fact = (name, value, tip) =>
    el("div.fact", { "data-tip": tip }, el("strong", {}, value), el("span.muted", {}, name));

  function aboutEdge({ nodes, edge, plots }) {
    const { linesLeftOut } = plots.truss;
    const hops = count(edge.tau, "hop");
    const leftOut = [
      edge.lit < edge.support && ` Only ${number(edge.lit)} of them are drawn here.`,
      linesLeftOut > 0 && " The paths to them are too many to draw.",
    ];
    return [
      el("h2", {}, nodes.map((node) => node.label).join(" – ")),
      el(
        "div.facts",
        {},
        fact("truss number", number(edge.number), "The largest k whose truss holds this edge."),
        fact("support", number(edge.support), `Nodes within ${hops} of both ends, inside that truss.`),
        fact(
          "in the whole graph",
          number(edge.wholeSupport),
          `Nodes within ${hops} of both ends before anything is peeled.`,
        ),
      ),
      el(
        "p",
        {},
        `${count(edge.support, "common neighbour")} within ${hops}, lit up, where the (${edge.number},${edge.tau})-truss asks for ${number(edge.number - 2)}.`,
        leftOut,
      ),
    ];
  }

  function aboutCommunity({ nodes, plots }) {
    const { community, linesLeftOut } = plots.truss;
    const whom = nodes.length > 1 ? "them all" : "it";
    if (!community)
      return el(
        "p",
        {},
        nodes.length > 1
          ? "No connected truss holds them all: no path joins them."
          : "It has no edge, so it is in no truss.",
      );
    const isFocused = hotruss.state.focus === community.focus;
    return el(
      "div.community",
      {},
      el(
        "p",
        {
          "data-tip": `The innermost connected truss that holds ${whom}. Its density is ${community.density.toPrecision(2)}.`,
        },
        el("strong", {}, "Community: "),
        `${count(community.nodes, "node")} and ${count(community.edges, "edge")} of the ${community.name}.`,
        linesLeftOut > 0 && ` The ${count(linesLeftOut, "edge")} of the selection are too many to light up.`,
      ),
      !isFocused &&
        el(
          "button.button",
          { onclick: () => hotruss.set({ focus: community.focus, k: community.level }) },
          "Focus",
        ),
    );
  }

  function aboutNodes(selection) {
    const { nodes } = selection;
    if (nodes.length > 1) {
      const chip = ({ index, label }) =>
        el(
          "button.chip",
          { "data-tip": "Remove from the selection", onclick: () => hotruss.selectNode(index, true) },
          label,
        );
      return [
        el("h2", {}, count(nodes.length, "node")),
        el("div.chips", {}, nodes.map(chip)),
        aboutCommunity(selection),
      ];
    }
    const [{ label, numbers, degree, attributes }] = nodes;
    return [
      el("h2", {}, label),
      el(
        "div.facts",
        {},
        fact("truss number", number(numbers.truss), "The largest truss number among its edges."),
        fact("core number", number(numbers.core), "The largest k whose core holds it."),
        fact(degree === 1 ? "neighbour" : "neighbours", number(degree), "Its degree."),
        attributes.map(([name, value]) => fact(name, value, `${name}: ${value}`)),
      ),
      aboutCommunity(selection),
    ];
  }

  hotruss.inspect = (selection) => {
    const card = hotruss.byId("inspector");
    card.hidden = !selection;
    if (!selection) return;
    const close = el(
      "button.button.quiet.close",
      { "aria-label": "Clear the selection", onclick: () => hotruss.set({ nodes: [], edge: null }) },
      hotruss.icon("close"),
    );
    const outside =
      !selection.inExtent &&
      el(
        "div.community",
        {},
        el("p", {}, "The selection lies outside the focus."),
        el("button.button", { onclick: () => hotruss.set({ focus: null }) }, "Show all"),
      );
    fill(card, close, selection.edge ? aboutEdge(selection) : aboutNodes(selection), outside);
  };
}
