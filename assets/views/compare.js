// Compare τ: one truss pane for each chosen value. Each appears as soon as its own task is done.
hotruss.on("mounted:compare", async () => {
  const { el, fill, byId, count, number } = hotruss;
  const [FEWEST, MOST] = [2, 4];
  const panes = await Promise.all(
    [0, 1, 2, 3].map((place) => hotruss.Pane.mount(`compare-${place}`, "truss")),
  );
  const explore = (pane, component) =>
    hotruss.set({
      view: "beside",
      tau: pane.query.tau,
      k: pane.look.k,
      top: null,
      focus: `truss:${component}`,
    });
  const group = new hotruss.PaneGroup(panes, explore);
  const isOpen = () => hotruss.state.view === "compare";
  const levelOf = (scene) => scene.levelOfPercent[hotruss.state.keep];
  const drawnPanes = () => panes.filter((pane) => pane.scene && !pane.root.hidden && pane.cover.hidden);

  for (const pane of panes) {
    pane.cover = el("div.compare-cover");
    pane.scale = el("div.compare-scale");
    pane.root.append(pane.scale, pane.cover);
  }

  const buttons = [...byId("compare-taus").children];
  byId("compare-taus").addEventListener("click", ({ target }) => {
    const tau = Number(target.value);
    const { taus } = hotruss.state;
    const chosen = taus.includes(tau) ? taus.filter((other) => other !== tau) : [...taus, tau].sort();
    if (tau && chosen.length >= FEWEST && chosen.length <= MOST) hotruss.set({ taus: chosen });
  });
  const slider = el("input", {
    type: "range",
    min: 1,
    max: 100,
    "aria-label": "Share of the edges to keep",
    oninput: () => hotruss.set({ keep: slider.valueAsNumber }),
  });
  fill(byId("keep"), slider);

  function reflect({ taus, keep }) {
    for (const button of buttons) {
      const isOn = taus.includes(Number(button.value));
      const isStuck = taus.length === (isOn ? FEWEST : MOST);
      button.setAttribute("aria-pressed", isOn);
      button.setAttribute("aria-disabled", isStuck);
      button.dataset.tip = !isStuck
        ? isOn
          ? "Remove"
          : "Add"
        : isOn
          ? "Two values are the fewest. Add one first."
          : "Four values are the most. Remove one first.";
    }
    slider.value = keep;
    fill(byId("keep-text"), el("strong", {}, `${keep}%`), " of the edges");
  }

  /** The line under a pane: its own colour scale, and either the share that it keeps or the selection. */
  function writeFoot(pane) {
    const { levels, colors, edges } = pane.scene;
    const { edge, plots } = pane.selection ?? {};
    const community = plots?.truss.community;
    const share = `${Math.round((100 * pane.plot.sizes[pane.look.index].edges) / (edges || 1))}% of the edges`;
    const answer = edge
      ? `Edge: truss number ${number(edge.number)}`
      : community && `Community: ${count(community.nodes, "node")} at k = ${number(community.level)}`;
    const ramp = colors[hotruss.state.theme];
    fill(
      pane.scale,
      el(
        "span",
        { "data-tip": "A level is never split, so a pane may keep more than was asked for." },
        answer || share,
      ),
      el("span.muted", {}, `k ${number(levels[0])}`),
      el("i", {
        style: {
          background: `linear-gradient(to right, ${ramp.join(", ")} 92%, ${ramp.at(-1)})`,
        },
      }),
      el("span.muted", {}, number(levels.at(-1))),
    );
  }

  function peel() {
    if (!isOpen()) return;
    for (const pane of drawnPanes()) {
      pane.peel(levelOf(pane.scene));
      writeFoot(pane);
    }
  }

  async function select(pane, isNew) {
    const { nodes, edge } = hotruss.state;
    const { query } = pane;
    const selection =
      nodes.length || edge !== null ? await hotruss.ask("selection", { ...query, nodes, edge }) : null;
    if (pane.query !== query || hotruss.state.nodes !== nodes || hotruss.state.edge !== edge) return;
    pane.showSelection(selection);
    writeFoot(pane);
    if (selection && isNew && !group.hovered) group.reveal(selection.nodes.at(-1));
  }

  async function draw(pane, query) {
    const scene = await hotruss.ask("scene", { ...query, computed: 1 });
    if (pane.wanted !== query) return;
    pane.cover.hidden = true;
    group.measure();
    group.cover(scene);
    pane.show(scene, query, levelOf(scene));
    writeFoot(pane);
    group.measure();
    await select(pane);
  }

  function cover(pane, { state, fraction, message }) {
    const hasEnded = state === "failed" || state === "cancelled";
    // The button must outlive the updates of progress, or a press could fall between two of them.
    if (pane.cover.dataset.hasEnded !== String(hasEnded)) {
      const action = hasEnded
        ? el("button.button", { onclick: () => compute(true) }, "Retry")
        : el("button.button", { onclick: () => hotruss.jobs.cancel("compare") }, "Cancel");
      fill(pane.cover, el("h2"), el("p.muted"), !hasEnded && el("progress", { max: 1 }), action);
      pane.cover.dataset.hasEnded = hasEnded;
    }
    pane.cover.hidden = false;
    pane.cover.querySelector("h2").textContent = `τ = ${pane.wanted.tau}`;
    pane.cover.querySelector("p").textContent = message || "Starting";
    if (!hasEnded) pane.cover.querySelector("progress").value = fraction ?? 0;
  }

  let asked = null;

  async function compute(isRetry) {
    const { graph, taus } = hotruss.state;
    if (!isOpen()) {
      if (panes.some((pane) => pane.isWaiting)) asked = null;
      return hotruss.jobs.stop("compare");
    }
    if (asked === `${graph} ${taus}` && !isRetry) return;
    asked = `${graph} ${taus}`;
    byId("compare-panes").dataset.count = taus.length;
    panes.forEach((pane, place) => {
      pane.root.hidden = place >= taus.length;
      const isDrawn = pane.query?.graph === graph && pane.query.tau === taus[place] && pane.cover.hidden;
      pane.wanted = pane.root.hidden ? null : isDrawn ? pane.query : { graph, tau: taus[place], alone: 1 };
      pane.isWaiting = !pane.root.hidden && !isDrawn;
      if (pane.isWaiting) cover(pane, {});
    });
    const waiting = () => panes.filter((pane) => pane.isWaiting);
    const onStatus = ({ tasks }) => {
      for (const pane of waiting()) {
        const status = tasks[pane.wanted.tau] ?? {};
        pane.isWaiting = status.state !== "done";
        cover(pane, pane.isWaiting ? status : { fraction: 1, message: "Drawing" });
        if (!pane.isWaiting)
          draw(pane, pane.wanted).catch(({ message }) => cover(pane, { state: "failed", message }));
      }
    };
    const tasks = Object.fromEntries(taus.map((tau) => [tau, { kind: "truss", graph, params: { tau } }]));
    await hotruss.jobs.run("compare", tasks, onStatus).catch(({ name, message }) => {
      if (name !== "AbortError") waiting().forEach((pane) => cover(pane, { state: "failed", message }));
    });
  }

  hotruss.compare = { group, caption: () => `The innermost ${hotruss.state.keep}% of the edges at each τ.` };
  hotruss.watch(["taus", "keep"], reflect);
  hotruss.watch(["graph", "taus", "view"], () => compute());
  hotruss.watch(["keep", "theme", "view"], peel);
  hotruss.watch(["nodes", "edge", "view"], (_, changed) => {
    if (isOpen()) drawnPanes().forEach((pane) => select(pane, !changed.includes("view")).catch(hotruss.fail));
  });
  reflect(hotruss.state);
  compute();
});
