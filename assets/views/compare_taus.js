// Compare by τ: one truss pane for each chosen value. Each appears as soon as its own task is done.
import { cancel, run } from "../jobs/slots.js";
import { all, byId, el, fill, number } from "../lib/dom.js";
import { ask } from "../lib/requests.js";
import { setup } from "../lib/setup.js";
import { fail } from "../shell/notices.js";
import { same } from "../state/changes.js";
import { set, state, watch, whileOpen } from "../state/store.js";
import { arrange, columns, drawn, group, showScene } from "./compare_panes.js";

/**
 * @typedef {import("./compare_panes.js").Column} Column
 * @typedef {import("../jobs/slots.js").Status} Status
 */

const [FEWEST, MOST] = setup.schema.taus.count ?? [0, 0];
let turn = 0;

/** @param {string} [state] */
const hasEnded = (state) => state === "failed" || state === "cancelled";

function runControls() {
  const slider = el("input", { type: "range", min: 0, max: 100, "aria-label": "Share of the edges to keep" });
  slider.oninput = () => set({ keep: slider.valueAsNumber });
  fill(byId("keep"), slider);
  watch(["taus", "keep"], () => {
    const { taus, keep } = state;
    for (const each of all("#compare-taus > button")) {
      const tau = Number(each.value);
      const isOn = taus.includes(tau);
      const isStuck = taus.length === (isOn ? FEWEST : MOST);
      const why = isOn ? "Two values are the fewest. Add one first." : "Four values are the most. Remove one first.";
      each.onclick = () => {
        if (!isStuck) set({ taus: isOn ? taus.filter((other) => other !== tau) : [...taus, tau].sort() });
      };
      const action = isOn ? "Remove" : "Add";
      each.ariaPressed = isOn;
      each.ariaDisabled = isStuck;
      each.dataset.tip = isStuck ? why : action;
    }
    slider.value = keep;
    fill(byId("keep-text"), keep ? [el("strong", {}, `${keep}%`), " of the edges"] : "or each τ at its best k");
  });
}

/**
 * The pane's own colour scale, and either the share that it keeps or the selection.
 * @param {Column} column
 */
function writeFoot({ pane, foot }) {
  const { levels, colorIndices } = pane.scene;
  const ramp = colorIndices.map((colorIndex) => pane.look.palette[colorIndex]);
  const meaning = { "data-tip": "A level is never split, so a pane may keep more than was asked for." };
  const scale = el("i", { style: { background: `linear-gradient(to right, ${ramp} 92%, ${ramp.at(-1)})` } });
  const [low, high] = [`k ${number(levels[0])}`, number(levels[levels.length - 1])].map((end) =>
    el("span.muted", {}, end),
  );
  fill(foot, el("span", meaning, pane.selection?.summary || pane.heading.share), low, scale, high);
}

/** @param {Column} column */
async function select(column, isNew = false) {
  const { pane, wanted } = column;
  const { nodes, edge } = state;
  const selection = nodes.length || edge !== null ? await ask("selection", { ...wanted, nodes, edge }) : null;
  if (column.wanted !== wanted || state.nodes !== nodes || state.edge !== edge) return;
  pane.select(selection, { nodes, edge });
  writeFoot(column);
  if (isNew) group.reveal(selection);
}

/** @param {Column} column */
async function draw(column) {
  const { wanted } = column;
  const scene = await ask("scene", { ...wanted, computed: 1 });
  if (column.wanted !== wanted) return;
  showScene(column, scene, scene.levelOfPercent[state.keep]);
  await select(column);
}

/**
 * @param {Column} column
 * @param {Partial<Status>} status
 */
function cover(column, { state, fraction = 0, message }) {
  if (!column.wanted || column.wanted.by) return;
  const [heading, text, bar, action] = Object.assign(column.cover, { hidden: false }).children;
  fill(heading, `τ = ${column.wanted.tau}`);
  fill(text, message || "Starting");
  bar.hidden = hasEnded(state);
  bar.value = fraction;
  action.textContent = hasEnded(state) ? "Retry" : "Cancel";
  action.onclick = hasEnded(state) ? compute : () => cancel("compare");
}

/**
 * Stands in for the sentence, which needs every τ.
 * @param {Status} status
 */
function showSumming({ state, message }) {
  const onclick = hasEnded(state) ? compute : () => cancel("compare");
  const action = el("button", { onclick }, hasEnded(state) ? "Retry" : "Cancel");
  const words = el("span.muted", {}, hasEnded(state) ? `${message} ` : "Looking for the τ that separates best… ");
  fill(byId("compare-status"), !["done", "idle"].includes(state) && [words, el("span.offer", {}, action)]);
}

async function compute() {
  const { graph, filters, taus, names, label, font } = state;
  turn += 1;
  const mine = turn;
  const shown = columns.slice(0, taus.length);
  arrange(shown);
  shown.forEach((column, place) => {
    const query = { graph, filters, tau: taus[place], names, label, font, alone: 1 };
    column.isWaiting = !(same(query, column.wanted) && column.cover.hidden);
    if (column.isWaiting) cover(Object.assign(column, { wanted: query, opens: {} }), {});
  });
  /** @param {string[]} kinds */
  const tasks = (...kinds) =>
    Object.fromEntries(
      kinds.flatMap((kind) => taus.map((tau) => [`${kind} ${tau}`, { kind, graph, params: { tau, filters } }])),
    );
  /** @type {Promise<unknown>[]} */
  const drawings = [];
  /** @param {Status} overall */
  function follow(overall) {
    showSumming(overall);
    for (const column of shown.filter(({ isWaiting }) => isWaiting)) {
      const status = overall.tasks[`truss ${column.wanted.tau}`] ?? overall;
      column.isWaiting = status.state !== "done";
      cover(column, column.isWaiting ? status : { fraction: 1, message: "Drawing" });
      if (!column.isWaiting)
        drawings.push(draw(column).catch(({ message }) => cover(column, { state: "failed", message })));
    }
  }
  try {
    await run("compare", tasks("truss", "summary"), follow);
    await Promise.all(drawings);
    // Groups can take far longer, so they wait for the panes.
    if (mine === turn && state.view === "compare" && !state.by)
      await run("compare", tasks("truss", "summary", "groups"));
  } catch {
    // The covers and the table say how a job ended.
  }
}

export function startTaus() {
  /** @type {(fields: string[], action: (news: string[]) => unknown) => void} */
  const whileShown = (fields, action) => whileOpen("compare", fields, (news) => state.by || action(news));
  runControls();
  whileShown(["graph", "filters", "by", "taus", "names", "label", "font"], compute);
  whileShown(["keep", "theme"], () =>
    drawn().forEach((column) => {
      column.pane.peel(column.pane.scene.levelOfPercent[state.keep]);
      writeFoot(column);
    }),
  );
  whileShown(["nodes", "edge"], (news) =>
    drawn().forEach((column) => select(column, !news.includes("view")).catch(fail)),
  );
}
