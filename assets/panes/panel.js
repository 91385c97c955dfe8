// The side panel, which says who is in the component or group in focus.
import { button, byId, copyButton, el, fill, iconButton, makeupBar, number, save } from "../lib/dom.js";
import { ask } from "../lib/requests.js";
import { fail } from "../shell/notices.js";
import { suggestionButton } from "../shell/suggestions.js";
import { scene, sceneQuery, selectNode, set, state } from "../state/store.js";
import { fileName, levelWords } from "../views/export_files.js";
import { factOf } from "./inspector.js";

async function download() {
  const values = { ...state, scope: "focus", attributes: true };
  save(
    await ask("export/nodes.csv", values),
    fileName(...levelWords(state), state.focus?.replace(":", "-"), "members.csv"),
  );
}

/**
 * The members under their heading. Pressing one selects it.
 * @param {Panel} panel
 */
export function memberList({ members, more }) {
  const chosenIn = state;
  const rows = members.map(({ index, label, links, role }) => {
    const onclick = (/** @type {MouseEvent} */ { shiftKey }) => selectNode(index, shiftKey, chosenIn);
    const detail = el("span.menu-detail.muted", {}, role && el("em", {}, role), number(links));
    return el("button.menu-item", { onclick, title: label }, el("span.menu-name", {}, label), detail);
  });
  return [
    el("div.panel-columns.muted", {}, el("span", {}, "Member"), el("span", {}, "Edges inside")),
    el("div.panel-members", {}, rows, more && el("p.menu-note.muted", {}, more)),
  ];
}

export function showPanel() {
  byId("panel").hidden = !scene.panel;
  if (!scene.panel) return;
  const { title, facts, makeup, makeupWords, suggestion } = scene.panel;
  const names = async () =>
    (await ask("members-of-focus", sceneQuery())).split("\n").map((/** @type {string} */ name) => [name]);
  fill(
    byId("panel"),
    el(
      "header",
      {},
      el("h2", {}, title),
      iconButton("close", "Back to the whole graph", () => set({ focus: null })),
    ),
    el("div.facts", {}, facts.map(factOf)),
    suggestion && el("p", {}, suggestionButton(suggestion)),
    makeupWords && [
      makeupBar(makeup.map(([colorIndex, size]) => [scene.palettes[state.theme][colorIndex], size])),
      el("p.muted", {}, makeupWords),
    ],
    memberList(scene.panel),
    el(
      "footer",
      {},
      copyButton("Copy names", names, fail),
      button("Download", () => download().catch(fail)),
    ),
  );
}
