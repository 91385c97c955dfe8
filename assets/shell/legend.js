// The key to the dock's chart and slider, and to the colours of an attribute.
hotruss.ready(() => {
  const { el, fill, byId } = hotruss;
  const MARK = "Kept by the core only";

  const swatch = (kind, color, text) =>
    el("span.key", {}, el(`i.${kind}`, { style: { background: color } }), el("span", {}, text));

  /** The legend as plain data, for exports. */
  hotruss.legend = () => {
    const { scene, state } = hotruss;
    const count = scene.levels.length;
    const indices = new Set([0, 1, 2, 3, 4, 5].map((step) => Math.round((step * (count - 1)) / 5)));
    return {
      title: scene.paint?.attribute ?? "Truss number, or core number + 1",
      ramp: scene.colors[state.theme],
      ticks: [...indices].map((index) => [count > 1 ? index / (count - 1) : 0.5, scene.levels[index]]),
      categories:
        scene.paint?.names.map((name, code) => ({ name, color: scene.paint.colors[state.theme][code] })) ??
        null,
      mark: state.difference ? { name: MARK, color: scene.inks[state.theme].mark } : null,
    };
  };

  hotruss.watch(["scene", "theme"], () => {
    const { categories } = hotruss.legend();
    const colorMeaning =
      "Each edge has the colour of its truss number. Core number c has the colour of truss number c + 1.";
    fill(
      byId("legend"),
      el(
        "div.chart-key",
        {},
        swatch("line", "var(--core)", "Nodes in the core"),
        swatch("line", "var(--truss)", "Nodes in the truss"),
      ),
      el(
        "div.scale-key.muted",
        { "data-tip": colorMeaning },
        "Truss number, or",
        el("br"),
        "core number + 1",
      ),
    );
    const keys = (categories ?? []).map(({ name, color }) => swatch("dot", color, name));
    fill(byId("paint-key"), keys).hidden = !keys.length;
  });
});
