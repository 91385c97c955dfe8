// The state that all views share, and the scene that is drawn from it.
// A change that needs a new scene waits until that has come, so the last good picture stays.
import { track } from "../lib/requests.js";
import { setup } from "../lib/setup.js";
import { dismiss } from "../shell/notices.js";
import {
  changed,
  combined,
  defaults,
  differences,
  fitted,
  isOutdated,
  same,
  sceneFields,
  selecting,
} from "./changes.js";
import { openingScene } from "./opening.js";
import { abandonScene, loadScene } from "./loader.js";

/**
 * @typedef {Partial<State>} Change
 * @typedef {(fields: string[]) => unknown} Watcher
 */

const { schema } = setup;
export const NOTHING_SELECTED = { nodes: [], edge: null, lit: null, group: null };
/** @type {State} */
export let state = defaults(schema);
/**
 * There is none at first, but no watcher is called until there is.
 * @type {Scene & {graph: AboutGraph}}
 */
export let scene;
/** @type {{fields: string[], action: Watcher}[]} */
const watchers = [];
/** @type {Change | null} */
let pending = null;

/** The state as it will be when the scene that is on its way has come. */
export const wanted = () => changed(schema, state, pending ?? {});
export const sceneQuery = (of = state) => sceneFields(schema, of);
export const isSelected = () => state.nodes.length > 0 || state.edge !== null || state.lit !== null;
export const levelIndex = () => scene.levels.indexOf(state.k ?? 0);
export const colors = () => setup.themes[state.theme];
export const stepOut = () => set({ focus: scene.crumbs.at(-2)?.focus ?? null });
/**
 * @param {number} index
 * @param {boolean} isAdding
 */
export const selectNode = (index, isAdding, chosenIn = state) =>
  set(selecting(schema, state, index, isAdding), chosenIn);

/**
 * Calls `action` once there is a scene, then whenever one of the fields or "scene" changes.
 * "wanted" stands for any change, also one that is only asked for.
 * @param {string[]} fields
 * @param {Watcher} action
 */
export function watch(fields, action) {
  watchers.push({ fields, action });
  if (scene || fields.includes("wanted")) action(fields);
}

/**
 * The same while a view is open, and each time it opens.
 * @param {string} view
 * @param {string[]} fields
 * @param {Watcher} action
 */
export const whileOpen = (view, fields, action) =>
  watch(["view", ...fields], (news) => {
    if (state.view !== view) return;
    const hasJustOpened = news.includes("view");
    action(hasJustOpened ? ["view", ...fields] : news);
  });

/** @param {State} next */
function show(next, nextScene = scene) {
  const before = state;
  const isFirst = !scene && nextScene;
  const isNewScene = nextScene !== scene;
  const view = Object.hasOwn(setup.views, next.view) ? next.view : schema.view.default;
  state = { ...(nextScene ? fitted(next, nextScene) : next), view };
  scene = nextScene;
  const news = ["wanted"];
  if (scene) news.push(...differences(before, state));
  if (isNewScene) news.push("scene");
  for (const { fields, action } of [...watchers]) {
    if (isFirst) action(fields);
    else if (fields.some((field) => news.includes(field))) action(news);
  }
}

/**
 * Makes a change, unless it was chosen in a picture that has been replaced, or is about to be.
 * @param {Change} change
 * @param {State} chosenIn The state that the picture, table or card was drawn from.
 */
export async function set(change, chosenIn = state) {
  const needsScene = !same(sceneFields(schema, change), {}) || "tied" in change;
  if (scene && isOutdated(schema, chosenIn, needsScene ? wanted() : state, change)) return show(state);
  if (!needsScene) {
    if (pending && change.view) pending.view = change.view;
    return show(changed(schema, state, change));
  }
  const isChoiceOfHops = !("graph" in change) && ["tau", "h", "tied"].some((field) => field in change);
  const asked = isChoiceOfHops ? { ...change, tauChosen: true } : change;
  const attempt = combined(schema, pending ?? {}, asked);
  pending = attempt;
  if (scene && same(sceneQuery(wanted()), sceneQuery())) {
    abandonScene();
    pending = null;
    return show(changed(schema, state, attempt));
  }
  if (scene) dismiss();
  show(state);
  const { tau, loaded } = await track(load(attempt));
  if (pending !== attempt) return;
  const next = changed(schema, state, { ...attempt, tau });
  // A filter may take away the truss that was on show, and the innermost that is left then takes its place.
  if (loaded && next.k && "filters" in attempt && !("k" in attempt)) next.k = Math.min(next.k, loaded.innermost);
  // Until a first picture has come, the controls speak of the graph that was last asked for.
  pending = scene || loaded ? null : { graph: attempt.graph };
  if (loaded) show({ ...next, graph: loaded.graph.id }, loaded);
  else show(state);
}

/**
 * The scene that a change needs, and its τ.
 * @param {Change} attempt
 * @returns {Promise<{tau: number, loaded: any}>}
 */
async function load(attempt) {
  /** @param {number} tau */
  async function loadAt(tau) {
    if (pending !== attempt) return null; // a later change has taken its place
    const query = sceneQuery(changed(schema, state, { ...attempt, tau }));
    const retry = () => set(attempt);
    return loadScene(query, retry);
  }
  const { tau, tied, tauChosen } = wanted();
  const isOpening = "graph" in attempt && !("tau" in attempt) && tied && !tauChosen;
  return isOpening ? openingScene(loadAt) : { tau, loaded: await loadAt(tau) };
}
