// Keys that work anywhere on the page, and the help that lists them.
hotruss.ready(() => {
  const { el, byId } = hotruss;
  const group = () => hotruss.visibleGroup();
  const shows = (control) => hotruss.views.get(hotruss.state.view).controls.includes(control);
  const withK = (action) => () => shows("k") && action();

  function stepView(steps) {
    const names = [...hotruss.views.keys()];
    hotruss.set({ view: names[names.indexOf(hotruss.state.view) + steps] ?? hotruss.state.view });
  }

  function stepBack() {
    const { nodes, edge, focus } = hotruss.state;
    if (hotruss.notices.dismiss()) return;
    if (nodes.length || edge !== null) hotruss.set({ nodes: [], edge: null });
    else if (focus) hotruss.set({ focus: hotruss.scene.crumbs.at(-2)?.focus ?? null });
  }

  const ACTIONS = {
    ArrowLeft: withK(() => hotruss.stepLevel(-1)),
    ArrowRight: withK(() => hotruss.stepLevel(1)),
    " ": withK(() => hotruss.togglePlay()),
    "[": () => stepView(-1),
    "]": () => stepView(1),
    "/": () => byId("search").querySelector("input").focus(),
    "+": () => group()?.zoomBy(1.5),
    "=": () => group()?.zoomBy(1.5),
    "-": () => group()?.zoomBy(1 / 1.5),
    0: () => group()?.fit(),
    d: () => hotruss.set({ difference: !hotruss.state.difference }),
    t: () => hotruss.toggleTheme(),
    o: () => hotruss.chooseFile(),
    "?": () => help.showModal(),
    Escape: stepBack,
  };
  for (const tau of [1, 2, 3, 4, 5, 6]) ACTIONS[tau] = () => shows("tau") && hotruss.set({ tau });
  const PANS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

  const KEYS = [
    ["← →", "Lower or raise k"],
    ["Space", "Peel through k"],
    ["1 … 6", "Set τ"],
    ["[ ]", "Previous or next view"],
    ["/", "Find a node"],
    ["+ − 0", "Zoom in, out, or to fit"],
    ["Shift + arrows", "Pan"],
    ["Shift + click", "Add a node to the selection"],
    ["D", "Mark what the truss drops"],
    ["O", "Open a file"],
    ["T", "Light or dark"],
    ["Esc", "Clear the selection, then leave the focus"],
  ];
  const TERMS = [
    [
      "(k,τ)-truss",
      "The largest set of edges in which the ends of every edge have at least k − 2 common neighbours within τ hops.",
    ],
    ["(k,h)-core", "The largest set of nodes in which every node has at least k others within h hops."],
    [
      "Level k",
      "The truss at k is shown beside the core at k − 1, which holds it when h = τ. They share a colour.",
    ],
    [
      "Outlines",
      "Each encloses one connected piece, and inner ones mark deeper levels. Press an outline's label to focus on it.",
    ],
  ];
  const table = (rows, tag) =>
    el(
      "dl",
      {},
      rows.map(([term, meaning]) => [el("dt", {}, el(tag, {}, term)), el("dd", {}, meaning)]),
    );
  const help = el(
    "dialog.card",
    { id: "help", "aria-label": "Help", onclick: (event) => event.target === help && help.close() },
    el("div", {}, el("h2", {}, "Reading the picture"), table(TERMS, "strong")),
    el("div", {}, el("h2", {}, "Keys"), table(KEYS, "kbd")),
    el("button.button.quiet", { "aria-label": "Close", onclick: () => help.close() }, hotruss.icon("close")),
  );
  document.body.append(help);
  byId("help-button").addEventListener("click", () => help.showModal());

  /** Whether the key already means something where the focus is. */
  function isTaken(event) {
    if (event.ctrlKey || event.metaKey || event.altKey || event.defaultPrevented) return true;
    if (
      document.querySelector("dialog[open], [aria-modal=true], .menu:popover-open, [role=menu]:focus-within")
    )
      return true;
    if (event.target.matches("input[type=range]")) return event.key.startsWith("Arrow");
    if (event.target.closest("input, select, textarea, [contenteditable], .ag-root-wrapper")) return true;
    return event.key === " " && event.target.matches("button, a, summary");
  }

  document.addEventListener("keydown", (event) => {
    if (!hotruss.scene || isTaken(event)) return;
    const pan = event.shiftKey && PANS[event.key];
    const action = pan
      ? () => group()?.panBy(...pan)
      : ACTIONS[event.key.length === 1 ? event.key.toLowerCase() : event.key];
    if (!action) return;
    event.preventDefault();
    action();
  });
});
