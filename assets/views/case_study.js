// The guided tour. A step is a change of state, so the panes stay live and the address restores it.
hotruss.on("mounted:case-study", async () => {
  const { el, fill, byId } = hotruss;
  const { hops, chapters } = await hotruss.ask("tour");
  const stepsOf = new Map();

  const isOpen = () => hotruss.state.view === "case-study";
  const chapterIndex = () => chapters.findIndex(({ graph }) => graph === hotruss.state.graph);
  const SETTING = { tau: hops, tied: true, top: null, focus: null, layout: "force", nodes: [], edge: null };

  async function steps(graph) {
    if (!stepsOf.has(graph)) stepsOf.set(graph, (await hotruss.ask("tour-steps", { graph })).steps);
    return stepsOf.get(graph);
  }

  async function visit(graph, wanted) {
    // A dataset that is not at hand goes the shell's usual way, which offers to download it.
    const known = await steps(graph).catch(() => null);
    if (!known) return hotruss.set({ ...SETTING, graph, step: 0, k: 0 });
    const step = wanted < 0 ? known.length - 1 : Math.min(wanted, known.length - 1);
    const { k, color, difference } = known[step];
    await hotruss.set({ ...SETTING, graph, step, k, color, difference });
  }

  const go = (graph, step) => () => hotruss.track(visit(graph, step));

  async function draw() {
    if (!isOpen()) return;
    const place = chapterIndex();
    const { graph } = hotruss.state;
    const told = place < 0 ? [] : await steps(graph);
    const step = Math.min(hotruss.state.step, told.length - 1);
    const [before, after] = [chapters[place - 1], chapters[place + 1]];
    const back = step > 0 ? go(graph, step - 1) : before && go(before.graph, -1);
    const next = step < told.length - 1 ? go(graph, step + 1) : after && go(after.graph, 0);
    const explore = () => hotruss.set({ view: "beside", step: 0 });
    const { title, text } = told[step] ?? {
      title: "A tour of two networks",
      text: "Choose one to see what trusses show and cores miss.",
    };

    const tabs = chapters.map((chapter, index) =>
      el("button", { "aria-pressed": String(index === place), onclick: go(chapter.graph, 0) }, chapter.title),
    );
    const dots = told.map((each, index) =>
      el("button.tour-dot", {
        "aria-label": each.title,
        "data-tip": each.title,
        "aria-current": index === step && "step",
        onclick: go(graph, index),
      }),
    );
    const focused = byId("tour").contains(document.activeElement) && document.activeElement.id;
    fill(
      byId("tour"),
      el("div.tour-place", {}, el("div.segmented", {}, tabs), el("div", {}, dots)),
      el("div.tour-story", { "aria-live": "polite" }, el("h2", {}, title), el("p", {}, text)),
      el("button.button", { id: "tour-back", disabled: !back, onclick: back || null }, "Back"),
      el("button.button.primary", { id: "tour-next", onclick: next || explore }, next ? "Next" : "Explore"),
    );
    if (focused) byId(focused).focus();
  }

  /** Takes the tour up where the state is, or else at the first network that is at hand. */
  async function enter() {
    if (!isOpen()) return;
    await draw();
    const first = chapters.find(({ available }) => available) ?? chapters[0];
    await (chapterIndex() < 0 ? visit(first.graph, 0) : visit(hotruss.state.graph, hotruss.state.step));
  }

  // The first step amends the entry that the tab made, or Back would only ever lead to it again.
  const begin = () => hotruss.track(hotruss.amendingAddress(enter)).catch(hotruss.fail);
  hotruss.watch(["graph", "step"], () => hotruss.track(draw()).catch(hotruss.fail));
  hotruss.watch(["view"], begin);
  begin();
});
