// The live pair of panes, with the sentence and the breadcrumb above them.
hotruss.ready(() => {
  const { el, fill, byId, count } = hotruss;
  let request = null;

  function writeSentence() {
    const parts = hotruss.scene.sentences[hotruss.levelIndex()].split(
      /(\btruss\b|\bcore\b|(?<=into |stays |has )(?:\d[\d,]*|one) pieces?)/,
    );
    const seen = new Set();
    const emphasised = parts.map((part, index) => {
      if (index % 2 === 0 || seen.has(part)) return part;
      seen.add(part);
      return el(part === "truss" || part === "core" ? `strong.${part}` : "strong", {}, part);
    });
    if (hotruss.scene.crumbs.length)
      emphasised[0] = `Among these nodes, ${parts[0][0].toLowerCase()}${parts[0].slice(1)}`;
    const isOutermost = hotruss.levelIndex() === 0 && hotruss.scene.levels.length > 1 && !hotruss.state.focus;
    fill(byId("sentence"), emphasised, isOutermost && el("span.muted", {}, " Raise k to peel them."));
  }

  function writeCrumbs() {
    const { crumbs } = hotruss.scene;
    const crumb = ({ focus, name, nodes }, index) =>
      el(
        "button.crumb",
        {
          "aria-current": index === crumbs.length && "true",
          "data-tip": count(nodes, "node"),
          onclick: () => hotruss.set({ focus }),
        },
        name,
      );
    const whole = { focus: null, name: "Whole graph", nodes: hotruss.scene.graph.nodes };
    fill(byId("crumbs"), [whole, ...crumbs].map(crumb)).hidden = !crumbs.length;
  }

  async function answerSelection(group, { nodes, edge }, isNew) {
    request?.abort();
    request = new AbortController();
    const isSelected = nodes.length > 0 || edge !== null;
    const selection = isSelected
      ? await hotruss.ask("selection", { ...hotruss.sceneQuery(), nodes, edge }, { signal: request.signal })
      : null;
    group.panes.forEach((pane) => pane.showSelection(selection));
    hotruss.inspect(selection);
    // What was clicked in a pane is in view already.
    if (selection?.inExtent && isNew && !group.hovered) group.reveal(selection.nodes.at(-1));
  }

  function run(group) {
    let shownScene = null;
    const draw = (state) => {
      if (hotruss.views.get(state.view).panes === "hidden") return;
      const { scene } = hotruss;
      if (scene === shownScene) return group.panes.forEach((pane) => pane.peel(state.k));
      shownScene = scene;
      group.hovered = null;
      group.measure();
      group.cover(scene);
      group.panes.forEach((pane) => pane.show(scene, hotruss.sceneQuery(), state.k));
      group.measure();
    };
    const select = (state, changed) => {
      const isNew = changed.includes("nodes") || changed.includes("edge");
      answerSelection(group, state, isNew).catch((error) => {
        if (error.name !== "AbortError")
          hotruss.amendingAddress(async () => hotruss.set({ nodes: [], edge: null }));
        hotruss.fail(error);
      });
    };
    hotruss.watch(["scene", "k", "theme", "difference", "view"], draw);
    hotruss.watch(["scene", "nodes", "edge", "view"], select);
    if (hotruss.scene) {
      draw(hotruss.state);
      select(hotruss.state, ["nodes"]);
    }
  }

  hotruss.caption = () => ({
    title: hotruss.scene.graph.name,
    sentence:
      hotruss.state.view === "compare"
        ? hotruss.compare.caption()
        : hotruss.scene.sentences[hotruss.levelIndex()],
  });
  hotruss.watch(["scene", "k"], writeSentence);
  hotruss.watch(["scene"], writeCrumbs);
  Promise.all(["truss", "core"].map((model) => hotruss.Pane.mount(model, model))).then((panes) => {
    hotruss.beside = new hotruss.PaneGroup(panes, (pane, component) =>
      hotruss.set({ focus: `${pane.model}:${component}` }),
    );
    run(hotruss.beside);
  });
});
