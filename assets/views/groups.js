// The Groups view: one pane coloured by group. The list beside it and the pane light each other.
import { stop } from "../jobs/slots.js";
import { byId, el, fill, rich } from "../lib/dom.js";
import { debounce, latest, track } from "../lib/requests.js";
import { PaneGroup } from "../panes/group.js";
import { Pane } from "../panes/pane.js";
import { fail, runWithProgress } from "../shell/notices.js";
import { suggestionButton } from "../shell/suggestions.js";
import { same } from "../state/changes.js";
import { amend } from "../state/history.js";
import { NOTHING_SELECTED, set, state, watch, whileOpen } from "../state/store.js";
import { showCard } from "./group_card.js";
import { GroupListView } from "./group_list.js";

const HOVER_MILLISECONDS = 70;
const askForScene = latest("scene");
const askForSelection = latest("selection");
const askForCard = latest("group-card");
/** @type {Pane} */
let pane;
/** @type {PaneGroup} */
let viewport;
/** @type {GroupListView} */
let list;
/**
 * The group whose row or label the pointer is over.
 * @type {number | null}
 */
let pointedAt = null;

function wantedQuery() {
  const { graph, filters, tau, within, names, label, font } = state;
  return { graph, filters, tau, within, names, label, font, view: "groups", alone: 1 };
}

const isCurrent = () => same(pane.query, wantedQuery());
/**
 * A component's focus is "group:3.1", and the last number counts within the list.
 * @param {string} focus
 */
const groupOf = (focus) => Number(focus.split(/[:.]/).at(-1));

/**
 * Pressing the chosen group again lets it go.
 * @param {number} group
 */
function choose(group) {
  if (isCurrent()) set({ ...NOTHING_SELECTED, group: group === state.group ? null : group });
}

/** Until the new picture has come, the last one is faded and takes no press. */
async function load() {
  const query = wantedQuery();
  byId("groups").inert = !isCurrent();
  try {
    if (!isCurrent()) {
      let scene = await askForScene(query);
      if (scene.tasks) {
        await runWithProgress("groups", scene.tasks, scene.title);
        scene = await askForScene({ ...query, computed: 1 });
      }
      if (!same(query, wantedQuery())) return;
      pointedAt = null;
      viewport.cover(scene);
      pane.show(scene, query, scene.opening);
    }
    await Promise.all([refresh(), select()]);
  } catch (/** @type {any} */ error) {
    const isLostSplit = state.within && !["AbortError", "CancelError"].includes(error.name);
    if (isLostSplit) amend(() => set({ within: null }));
    fail(error, isLostSplit ? undefined : load);
  }
  byId("groups").inert = !isCurrent();
}

async function refresh() {
  if (!isCurrent()) return;
  pane.peel(pane.look.k);
  const { suggestions, total } = await list.show(pane);
  const [sentence] = pane.scene.sentences;
  fill(
    byId("groups-sentence"),
    rich(sentence),
    total > 1 && state.tau > 1 && !state.within && el("span.muted", {}, " τ = 1 mostly finds smaller ones."),
    suggestions.map((suggestion) => suggestionButton(suggestion)),
  );
  writeCrumbs();
}

function writeCrumbs() {
  const steps = state.within?.split(".") ?? [];
  const paths = [null, ...steps.map((_, place) => steps.slice(0, place + 1).join("."))];
  const buttons = paths.map((within, place) => {
    const onclick = () => set({ ...NOTHING_SELECTED, within, group: Number(steps[place]) || null });
    return el(
      "button.crumb",
      { onclick, "aria-current": within === state.within && "true" },
      within ? `Group ${within}` : "All groups",
    );
  });
  fill(byId("groups-crumbs"), buttons).hidden = !steps.length;
}

/** Lights what the pointer is over, or else what is selected. */
async function light() {
  if (!isCurrent()) return null;
  const { nodes, edge, group } = pointedAt ? { ...NOTHING_SELECTED, group: pointedAt } : state;
  const selected = { nodes, edge, group };
  const selection = await askForSelection(
    nodes.length || edge !== null || group ? { ...pane.query, ...selected } : null,
  );
  pane.select(selection, selected);
  return selection;
}

const lightSoon = debounce(() => track(light()).catch(fail), HOVER_MILLISECONDS);

/** @param {number | null} group */
function pointAt(group) {
  if (group === pointedAt) return;
  pointedAt = group;
  list.point(group);
  lightSoon();
}

async function describe() {
  const { nodes, edge, group, makeup, theme } = state;
  const isChosen = nodes.length || edge !== null || group;
  const card = await askForCard(isChosen ? { ...pane.query, nodes, edge, group, makeup, theme } : null);
  showCard(card, pane, { choose, pointAt });
  list.mark(card?.row?.group ?? null);
  return card;
}

async function select(isNew = false) {
  if (!isCurrent()) return;
  pointedAt = null;
  try {
    const [selection, card] = await Promise.all([light(), describe()]);
    if (isNew && card?.place) viewport.approach(card.place);
    else if (isNew) viewport.reveal(selection);
  } catch (/** @type {any} */ error) {
    if (error.name !== "AbortError") amend(() => set(NOTHING_SELECTED));
    fail(error);
  }
}

export async function start() {
  pane = await Pane.mount("groups", "truss", ({ focus }) => choose(groupOf(focus)));
  pane.hint = "Inner members come from the peak of the hierarchy. The others, the fringe, join by their ties.";
  pane.onHover = (item) => list.point(item && "group" in item ? (item.group ?? null) : null);
  viewport = new PaneGroup([pane]);
  list = new GroupListView(byId("groups-list"), { choose, pointAt });
  const labels = pane.layers[2];
  labels.onpointerover = (/** @type {any} */ { target }) => pointAt(groupOf(target.closest(".caption").dataset.focus));
  labels.onpointerout = () => pointAt(null);

  watch(["view"], () => state.view === "groups" || stop("groups"));
  whileOpen("groups", ["graph", "filters", "tau", "within", "names", "label", "font"], () => track(load()));
  whileOpen(
    "groups",
    ["makeup", "theme"],
    (news) => news.includes("view") || track(refresh().then(() => select())).catch(fail),
  );
  whileOpen("groups", ["nodes", "edge", "group"], (news) => news.includes("view") || track(select(true)));
}
