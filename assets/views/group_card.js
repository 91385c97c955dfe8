// The card under the list of groups: who is in the chosen group, or where the selected node belongs.
import { button, byId, copyButton, count, el, fill, iconButton, number } from "../lib/dom.js";
import { ask, track } from "../lib/requests.js";
import { factOf } from "../panes/inspector.js";
import { memberList } from "../panes/panel.js";
import { fail, notify, runWithProgress } from "../shell/notices.js";
import { NOTHING_SELECTED, set, state } from "../state/store.js";
import { downloadMembers, groupButton } from "./group_list.js";

/**
 * @typedef {import("../panes/pane.js").Pane} Pane
 * @typedef {import("./group_list.js").Actions} Actions
 */

/**
 * @param {string} left
 * @param {string} right
 */
const columns = (left, right) => el("div.panel-columns.muted", {}, el("span", {}, left), el("span", {}, right));

/**
 * Opens the groups within a group, if it has any.
 * @param {GroupRow} row
 * @param {Partial<State>} query
 */
async function split({ path }, query) {
  const chosenIn = state;
  const { graph, filters, tau } = query;
  await runWithProgress("groups", { split: { kind: "groups", graph, params: { tau, filters, within: path } } });
  const { total } = await ask("group-list", { ...query, within: path, makeup: state.makeup });
  if (total) return set({ ...NOTHING_SELECTED, within: path }, chosenIn);
  notify({ text: `Group ${path} does not split at τ = ${tau}. Its trusses show the levels within it.`, seconds: 8 });
}

/**
 * @param {Panel} panel
 * @param {GroupRow} row
 * @param {Pane} pane
 */
function ofGroup(panel, row, { query }) {
  const chosenIn = state;
  const names = async () =>
    (await ask("members-of-group", { ...query, group: row.group })).map((/** @type {string} */ name) => [name]);
  const showTrusses = () =>
    set({ ...NOTHING_SELECTED, view: "beside", focus: `group:${row.path}`, k: null, top: null }, chosenIn);
  return [
    el("div.facts", {}, panel.facts.map(factOf)),
    memberList(panel),
    el(
      "footer",
      {},
      copyButton("Copy names", names, fail),
      button("Download", () => track(downloadMembers(query, row)).catch(fail)),
      button("Split further", () => track(split(row, query)).catch(fail), {
        "data-tip": "Find the groups within it, by the same rule",
      }),
      button("Show its trusses", showTrusses, { "data-tip": "See it in the truss beside the core" }),
    ),
  ];
}

/**
 * @param {GroupCard} card
 * @param {Pane} pane
 * @param {Actions} actions
 */
function ofNode({ ties, moreTies, chain }, { look }, actions) {
  const chosenIn = state;
  const tieRows = ties.map(({ row, words, edges }) =>
    row
      ? groupButton(row, look.palette, actions, number(edges))
      : el("p.menu-item.plain", {}, el("span.muted", {}, words), el("span.menu-detail.muted", {}, number(edges))),
  );
  const steps = chain.map(({ focus, name, nodes, k }) =>
    el(
      "button.menu-item",
      { onclick: () => set({ view: "beside", focus, k, top: null }, chosenIn) },
      el("span.menu-name", {}, name),
      el("span.menu-detail.muted", {}, count(nodes, "node")),
    ),
  );
  return el(
    "div.panel-members",
    { tabindex: 0 },
    ties.length > 0 && [columns("Its ties", "Edges"), tieRows, moreTies && el("p.menu-note.muted", {}, moreTies)],
    chain.length > 0 && [columns("The components that hold it as k rises", ""), steps],
  );
}

/**
 * @param {GroupCard | null} card
 * @param {Pane} pane
 * @param {Actions} actions
 */
export function showCard(card, pane, actions) {
  byId("groups-card").hidden = !card;
  if (!card) return;
  const { title, words, panel, row } = card;
  fill(
    byId("groups-card"),
    el(
      "header",
      {},
      el("h2", {}, title),
      iconButton("close", "Clear the selection", () => set(NOTHING_SELECTED)),
    ),
    words && el("p", {}, words),
    panel && row ? ofGroup(panel, row, pane) : ofNode(card, pane, actions),
  );
}
