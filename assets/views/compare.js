// Compare τ: one truss pane for each chosen value. Each appears as soon as its own task is done.
import { cancel, run, stop } from "../jobs/slots.js";
import { all, button, byId, el, fill, number } from "../lib/dom.js";
import { ask } from "../lib/requests.js";
import { setup } from "../lib/setup.js";
import { PaneGroup } from "../panes/group.js";
import { Pane } from "../panes/pane.js";
import { fail } from "../shell/notices.js";
import { same } from "../state/changes.js";
import { set, state, watch, whileOpen } from "../state/store.js";

/** A pane, the line under it, what covers it while it waits, and the query that it is to show.
 * @typedef {{pane: Pane, foot: HTMLElement, cover: any, wanted?: any, isWaiting?: boolean}} Column */

const [FEWEST, MOST] = setup.schema.taus.count ?? [0, 0];
/** @type {Column[]} */
let columns = [];
/** @type {PaneGroup} */
let group;

const drawn = () => columns.filter(({ wanted, cover }) => wanted && cover.hidden);
const waiting = () => columns.filter(({ isWaiting }) => isWaiting);

function runControls() {
  const slider = el("input", { type: "range", min: 0, max: 100, "aria-label": "Share of the edges to keep" });
  slider.oninput = () => set({ keep: slider.valueAsNumber });
  fill(byId("keep"), slider);
  watch(["taus", "keep"], () => {
    const { taus, keep } = state;
    for (const each of all("#compare-taus > button")) {
      const [tau, isOn] = [Number(each.value), taus.includes(Number(each.value))];
      const isStuck = taus.length === (isOn ? FEWEST : MOST);
      const why = isOn ? "Two values are the fewest. Add one first." : "Four values are the most. Remove one first.";
      each.onclick = () =>
        isStuck || set({ taus: isOn ? taus.filter((other) => other !== tau) : [...taus, tau].sort() });
      Object.assign(each, { ariaPressed: isOn, ariaDisabled: isStuck }).dataset.tip = isStuck
        ? why
        : isOn
          ? "Remove"
          : "Add";
    }
    slider.value = keep;
    fill(byId("keep-text"), keep ? [el("strong", {}, `${keep}%`), " of the edges"] : "or each τ at its best k");
  });
}

/** The pane's own colour scale, and either the share that it keeps or the selection. @param {Column} column */
function writeFoot({ pane, foot }) {
  const { levels, inks } = pane.scene;
  const ramp = inks.map((ink) => pane.look.palette[ink]);
  const meaning = { "data-tip": "A level is never split, so a pane may keep more than was asked for." };
  const scale = el("i", { style: { background: `linear-gradient(to right, ${ramp} 92%, ${ramp.at(-1)})` } });
  const [low, high] = [`k ${number(levels[0])}`, number(levels[levels.length - 1])].map((end) =>
    el("span.muted", {}, end),
  );
  fill(foot, el("span", meaning, pane.selection?.summary || pane.heading.share), low, scale, high);
}

/** @param {Column} column */
async function select(column, isNew = false) {
  const [{ pane, wanted }, { nodes, edge }] = [column, state];
  const selection = nodes.length || edge !== null ? await ask("selection", { ...wanted, nodes, edge }) : null;
  if (column.wanted !== wanted || state.nodes !== nodes || state.edge !== edge) return;
  pane.select(selection, { nodes, edge });
  writeFoot(column);
  if (isNew) group.reveal(selection);
}

/** @param {Column} column */
async function draw(column) {
  const { pane, wanted } = column;
  const scene = await ask("scene", { ...wanted, computed: 1 });
  if (column.wanted !== wanted) return;
  column.cover.hidden = true;
  group.cover(scene);
  pane.show(scene, wanted, scene.levelOfPercent[state.keep]);
  await select(column);
}

/** @param {Column} column @param {Partial<import("../jobs/slots.js").Status>} status */
function showProgress({ cover, wanted }, { state = "", fraction = 0, message }) {
  const hasEnded = ["failed", "cancelled"].includes(state);
  const [title, text, bar, action] = Object.assign(cover, { hidden: false }).children;
  fill(title, `τ = ${wanted.tau}`);
  fill(text, message || "Starting");
  Object.assign(bar, { hidden: hasEnded, value: fraction });
  Object.assign(action, {
    textContent: hasEnded ? "Retry" : "Cancel",
    onclick: hasEnded ? compute : () => cancel("compare"),
  });
}

/** Stands in for the sentence, which needs every τ. @param {import("../jobs/slots.js").Status} status */
function showSumming({ state, message }) {
  const hasEnded = ["failed", "cancelled"].includes(state);
  const action = el("button", { onclick: hasEnded ? compute : () => cancel("compare") }, hasEnded ? "Retry" : "Cancel");
  const words = el("span.muted", {}, hasEnded ? `${message} ` : "Looking for the τ that separates best… ");
  fill(byId("compare-status"), !["done", "idle"].includes(state) && [words, el("span.offer", {}, action)]);
}

async function compute() {
  const { graph, filters, taus, names, label, font } = state;
  byId("compare-panes").dataset.count = String(taus.length);
  columns.forEach((column, place) => {
    const query = place < taus.length ? { graph, filters, tau: taus[place], names, label, font, alone: 1 } : null;
    column.pane.root.hidden = !query;
    column.isWaiting = Boolean(query) && !(same(query, column.wanted) && column.cover.hidden);
    if (column.isWaiting || !query) column.wanted = query;
    if (column.isWaiting) showProgress(column, {});
  });
  const tasks = Object.fromEntries(
    ["truss", "summary"].flatMap((kind) =>
      taus.map((tau) => [`${kind} ${tau}`, { kind, graph, params: { tau, filters } }]),
    ),
  );
  // The covers say how a job ended.
  await run("compare", tasks, (overall) => {
    showSumming(overall);
    for (const column of waiting()) {
      const status = overall.tasks[`truss ${column.wanted.tau}`] ?? overall;
      column.isWaiting = status.state !== "done";
      showProgress(column, column.isWaiting ? status : { fraction: 1, message: "Drawing" });
      if (!column.isWaiting) draw(column).catch(({ message }) => showProgress(column, { state: "failed", message }));
    }
  }).catch(() => {});
}

export async function start() {
  /** @type {Pane["onPiece"]} */
  const explore = ({ focus }, { query, look }) =>
    set({ view: "beside", tau: query.tau, k: look.k, top: null, focus }, { ...state, ...query });
  const panes = await Promise.all(
    [...Array(MOST).keys()].map((place) => Pane.mount(`compare-${place}`, "truss", explore)),
  );
  group = new PaneGroup(panes);
  columns = panes.map((pane) => {
    const cover = el(
      "div.compare-cover",
      {},
      el("h2"),
      el("p.muted"),
      el("progress", { "aria-label": "Progress" }),
      button("", null),
    );
    return { pane, foot: pane.root.appendChild(el("div.compare-scale")), cover: pane.root.appendChild(cover) };
  });
  runControls();
  watch(["view"], () => state.view === "compare" || stop("compare"));
  whileOpen("compare", ["graph", "filters", "taus", "names", "label", "font"], compute);
  whileOpen("compare", ["keep", "theme"], () =>
    drawn().forEach((column) => (column.pane.peel(column.pane.scene.levelOfPercent[state.keep]), writeFoot(column))),
  );
  whileOpen("compare", ["nodes", "edge"], (news) =>
    drawn().forEach((column) => select(column, !news.includes("view")).catch(fail)),
  );
}
