// The live pair of panes, with the sentence and the breadcrumb above them.
import { byId, count, el, fill, rich } from "../lib/dom.js";
import { latest } from "../lib/requests.js";
import { setup } from "../lib/setup.js";
import { PaneGroup } from "../panes/group.js";
import { inspect } from "../panes/inspector.js";
import { showLegend } from "../panes/legend.js";
import { showPanel } from "../panes/panel.js";
import { Pane } from "../panes/pane.js";
import { fail } from "../shell/notices.js";
import { suggestionButton } from "../shell/suggestions.js";
import { amend } from "../state/history.js";
import { isSelected, levelIndex, NOTHING_SELECTED, scene, sceneQuery, set, state, watch } from "../state/store.js";

function writeSentence() {
  const isOutermost = levelIndex() === 0 && scene.levels.length > 1 && !state.focus;
  fill(
    byId("sentence"),
    rich(scene.sentences[levelIndex()]),
    isOutermost && el("span.muted", {}, " Raise k to peel them."),
    suggestionButton(scene.suggestions[levelIndex()]),
  );
}

function writeCrumbs() {
  const { crumbs, graph } = scene;
  const buttons = [{ focus: null, name: "Whole graph", nodes: graph.nodes }, ...crumbs].map(
    ({ focus, name, nodes }, place) => {
      const about = { "aria-current": place === crumbs.length && "true", "data-tip": count(nodes, "node") };
      return el("button.crumb", { ...about, onclick: () => set({ focus }) }, name);
    },
  );
  fill(byId("crumbs"), buttons).hidden = !crumbs.length;
}

export async function startBeside() {
  watch(["scene", "k"], writeSentence);
  watch(["scene"], writeCrumbs);
  watch(["scene", "theme"], showPanel);
  watch(["scene", "theme", "lit"], showLegend);
  const panes = await Promise.all(
    ["truss", "core"].map((model) =>
      Pane.mount(model, model, ({ focus }, { query }) => set({ focus }, { ...state, ...query })),
    ),
  );
  const group = new PaneGroup(panes);
  const askAbout = latest("selection");

  watch(["scene", "k", "theme", "difference", "view"], () => {
    const k = scene.levels[levelIndex()];
    if (setup.views[state.view].panes === "hidden") return;
    if (panes[0].scene === scene) return panes.forEach((pane) => pane.peel(k));
    group.cover(scene);
    panes.forEach((pane) => pane.show(scene, sceneQuery(), k));
  });

  watch(["scene", "nodes", "edge", "lit", "view"], async (news) => {
    const { nodes, edge, lit } = state;
    try {
      const selection = await askAbout(isSelected() ? { ...sceneQuery(), nodes, edge, lit } : null);
      for (const pane of panes) pane.select(selection, { nodes, edge, lit });
      inspect(selection);
      if ((news.includes("nodes") || news.includes("edge")) && !(news.includes("scene") && state.zoom))
        group.reveal(selection);
    } catch (/** @type {any} */ error) {
      if (error.name !== "AbortError") amend(() => set(NOTHING_SELECTED));
      fail(error);
    }
  });
}
