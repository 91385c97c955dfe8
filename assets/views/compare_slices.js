// Compare by an attribute of the edges: a pane for each slice on show, all at one k, with the charts and the
// table.
import { all, byId, clamp, el, fill, number } from "../lib/dom.js";
import { ask, debounce, latest, pause, setProps, track } from "../lib/requests.js";
import { viewKeys } from "../shell/keyboard.js";
import { dismiss, fail, progress, runWithProgress } from "../shell/notices.js";
import { same } from "../state/changes.js";
import { set, state, watch, whileOpen } from "../state/store.js";
import { arrange, columns, drawn, group, showScene } from "./compare_panes.js";
import { sliceTable } from "./compare_table.js";

/** @typedef {import("./compare_panes.js").Column} Column */

/** How long a slice stays while they play. Many slices go faster. */
const LONGEST_STAY = 1500;
const SHORTEST_STAY = 300;
const PLAY_MILLISECONDS = 30_000;

const askForOverview = latest("slices");
const slider = el("input", { type: "range", min: 0, "aria-label": "Level k" });
const width = el("input", { "aria-label": "Width", maxlength: 40, size: 9 });
/**
 * What is on show, if that is slices.
 * @type {SliceOverview | null}
 */
let overview = null;
let isComputed = false;
let turn = 0;
/**
 * Settles once the latest change is on show.
 * @type {Promise<unknown>}
 */
let showing = Promise.resolve();
/** @type {object | null} */
let playing = null;

const isOpen = () => state.view === "compare" && Boolean(state.by);
const cut = ({ graph, filters, tau, by, window } = state) => ({ graph, filters, tau, by, window });
/** @param {number} slice */
const queryOf = (slice, { names, label, font } = state) => ({
  ...cut(),
  slice,
  names,
  label,
  font,
  view: "compare",
  alone: 1,
});
/** The last place that the first slice on show can have. */
const lastPlace = () => (overview ? overview.labels.length - (state.single ? 1 : overview.shown.length) : 0);
const place = () => Math.min(state.slice, lastPlace());

/**
 * The last picture stays, faint and out of reach, until the next has come.
 * @param {boolean} isWaiting
 */
function showWaiting(isWaiting) {
  const body = Object.assign(byId("compare-body"), { inert: isWaiting });
  body.classList.toggle("blank", isWaiting && !overview);
  if (!isWaiting) return;
  fill(byId("slices-sentence"));
  fill(byId("slices-notes")).dataset.tip = "";
}

async function compute() {
  const { graph, ...params } = cut();
  turn += 1;
  const mine = turn;
  isComputed = false;
  askForOverview(null);
  play(null);
  showWaiting(true);
  showControls();
  try {
    await runWithProgress("compare", { slices: { kind: "slices", graph, params } });
  } catch (error) {
    return mine === turn && isOpen() && fail(error, compute);
  }
  isComputed = true;
  refresh();
}

function refresh(isNewSelection = false) {
  if (!isComputed || !isOpen()) return;
  showing = track(update(isNewSelection)).catch((error) => {
    if (error.name === "AbortError" || !isOpen()) return;
    play(null);
    fail(error, refresh);
  });
}

/**
 * Everything is fetched first and then shown at once. A slice that stays on show keeps its pane.
 * @param {boolean} isNewSelection
 */
async function update(isNewSelection) {
  const chosenIn = state;
  turn += 1;
  const mine = turn;
  const { slice, single, level, nodes, label, theme } = state;
  /** @type {SliceOverview} */
  const found = await askForOverview({ ...cut(), slice, single, level, nodes, label, theme });
  const panes = await Promise.all(
    found.shown.map(async ([slice, filters]) => {
      const query = queryOf(slice, chosenIn);
      const column = drawn().find(({ wanted }) => same(wanted, query));
      const [scene, selection] = await Promise.all([
        column ? null : ask("slice-scene", query),
        nodes.length ? ask("slice-selection", { ...query, nodes }) : null,
      ]);
      return { query, filters, column, scene, selection };
    }),
  );
  if (mine !== turn || !isOpen()) return;
  overview = found;
  const free = columns.filter((column) => !panes.some((pane) => pane.column === column));
  const shown = panes.map(({ column }) => column ?? /** @type {Column} */ (free.shift()));
  showWaiting(false);
  arrange(shown);
  panes.forEach(({ query, filters, scene, selection }, at) => {
    const column = Object.assign(shown[at], { wanted: query, opens: { filters }, isWaiting: false });
    if (scene) showScene(column, scene, levelOnShow(), found.bounds);
    column.pane.select(selection, {});
    fill(column.foot);
  });
  group.cover({ ...shown[0].pane.scene, bounds: found.bounds });
  peel();
  if (isNewSelection) group.reveal(panes.find(({ selection }) => selection?.isVisible)?.selection ?? null);
  showOverview(found, chosenIn);
}

/** The slider does not wait for the server. */
function levelOnShow() {
  const { levels, k } = /** @type {SliceOverview} */ (overview);
  return levels.find((level) => level >= (state.level ?? k)) ?? levels[levels.length - 1];
}

function peel() {
  if (!overview) return;
  for (const { pane } of drawn()) if (pane.look.k !== levelOnShow()) pane.peel(levelOnShow());
  showControls();
}

/**
 * @param {SliceOverview} found
 * @param {State} chosenIn
 */
function showOverview({ sentence, notes, warns, table, charts, levels, colors, k }, chosenIn) {
  fill(byId("slices-sentence"), sentence);
  fill(byId("slices-notes"), notes.join(" ")).dataset.tip = notes.join(" ");
  byId("slices-notes").classList.toggle("warns", warns);
  const colorOf = (/** @type {number} */ level) => (level >= k ? colors[levels.indexOf(level)] : "");
  fill(byId("slices-table"), sliceTable(table, colorOf, chosenIn));
  for (const [name, figure] of Object.entries(charts)) setProps(`slices-${name}`, { figure });
}

function showControls() {
  // A width that was refused must stay in reach.
  byId("slices-width")
    .closest(".field")
    ?.toggleAttribute("hidden", !overview?.takesWidth && !state.window);
  if (!width.matches(":focus")) width.value = state.window ?? "";
  byId("slices-level").closest(".field")?.toggleAttribute("hidden", !overview);
  byId("slices-steps").hidden = !overview || overview.labels.length < 2;
  if (!overview) return;
  const { labels, shown, levels, colors } = overview;
  const k = levelOnShow();
  const share = 100 / levels.length;
  width.placeholder = overview.width ?? "each value";
  slider.max = levels.length - 1;
  slider.value = levels.indexOf(k);
  slider.ariaValueText = `k = ${k}`;
  const bands = colors.map((color, at) => `${color} ${at * share}% ${(at + 1) * share}%`);
  slider.style.backgroundImage = `linear-gradient(to right, ${bands})`;
  const [low, high] = [levels[0], levels[levels.length - 1]].map((end) => el("small.muted", {}, number(end)));
  const [value, before, , after] = byId("slices-level").children;
  value.textContent = number(k);
  before.replaceWith(low);
  after.replaceWith(high);
  const ends = [...new Set([shown[0][0] + 1, shown[shown.length - 1][0] + 1])];
  fill(byId("slices-place"), shown.length < labels.length && `${ends.join("–")} of ${number(labels.length)}`);
  for (const [id, isAtEnd] of Object.entries({ "slices-back": place() === 0, "slices-on": place() === lastPlace() }))
    Object.assign(byId(id), { hidden: shown.length === labels.length, ariaDisabled: isAtEnd });
}

/** @param {number} steps */
function step(steps) {
  play(null);
  set({ slice: clamp(0, place() + steps, lastPlace()) });
}

/**
 * Each run has an object of its own, and ends when that is replaced.
 * @param {object | null} run
 */
function play(run) {
  playing = run;
  byId("slices-play").classList.toggle("playing", Boolean(run));
  byId("slices-play").ariaLabel = run ? "Pause" : "Play";
}

/** Slices that all have a pane already are played one by one. None is skipped, however slowly it is drawn. */
async function togglePlay() {
  const run = playing || !isComputed || !overview ? null : {};
  play(run);
  if (!run || !overview) return;
  const stay = clamp(SHORTEST_STAY, PLAY_MILLISECONDS / overview.labels.length, LONGEST_STAY);
  if (place() === lastPlace()) set({ slice: 0, single: state.single || !lastPlace() });
  do {
    await showing;
    while (playing === run && drawn().some(({ pane }) => !pane.scene.live && !pane.image)) await pause(100);
    await pause(stay);
    if (playing !== run) return;
    set({ slice: Math.min(place() + 1, lastPlace()) });
  } while (place() < lastPlace());
  play(null);
}

function startControls() {
  slider.oninput = () => set({ level: overview?.levels[slider.valueAsNumber] });
  width.onchange = () => {
    dismiss();
    set({ window: width.value.trim() || null });
  };
  fill(byId("slices-level"), el("strong"), el("small"), slider, el("small"));
  fill(byId("slices-width"), width);
  /** @type {Record<string, () => unknown>} */
  const keys = { ArrowLeft: () => step(-1), ArrowRight: () => step(1), " ": togglePlay };
  byId("slices-back").onclick = keys.ArrowLeft;
  byId("slices-on").onclick = keys.ArrowRight;
  byId("slices-play").onclick = togglePlay;
  byId("slices-ways").onclick = () => play(null);
  viewKeys.compare = (key) => (state.by ? keys[key] : undefined);
  // A press anywhere above a slice's label brings that slice into view.
  byId("slices-charts").onpointerdown = (/** @type {any} */ { clientX, target }) => {
    const area = all("#slices-course .nsewdrag")[0]?.getBoundingClientRect();
    if (!area || !overview || !target.closest("#slices-course")) return;
    step(Math.floor(((clientX - area.left) / area.width) * overview.labels.length) - place());
  };
}

export function startSlices() {
  const refreshSoon = debounce(refresh, 150);
  const ofCut = Object.keys(cut());
  startControls();
  watch(["view", "by"], () => {
    if (isOpen()) return;
    overview = null;
    play(null);
    showWaiting(false);
    progress("compare", null);
  });
  whileOpen("compare", [...ofCut, "slice", "single", "level", "nodes", "names", "label", "font", "theme"], (news) => {
    if (!state.by) return;
    if (news.some((field) => ofCut.includes(field))) return compute();
    if (!news.every((field) => ["wanted", "level"].includes(field))) return refresh(news.includes("nodes"));
    peel();
    refreshSoon();
  });
}
