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

/** @typedef {Partial<State>} Change @typedef {(fields: string[]) => unknown} Watcher */

const { schema } = setup;
export const NOTHING_SELECTED = { nodes: [], edge: null, lit: null, group: null };
/** @type {State} */
export let state = defaults(schema);
/** There is none at first, but no watcher is called until there is. @type {Scene & {graph: AboutGraph}} */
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
/** @param {number} index @param {boolean} isAdding */
export const selectNode = (index, isAdding, chosenIn = state) =>
  set(selecting(schema, state, index, isAdding), chosenIn);

/** Calls `action` once there is a scene, then whenever one of the fields or "scene" changes.
 * "wanted" stands for any change, also one that is only asked for. @param {string[]} fields @param {Watcher} action */
export function watch(fields, action) {
  watchers.push({ fields, action });
  if (scene || fields.includes("wanted")) action(fields);
}

/** The same while a view is open, and each time it opens. @param {string} view @param {string[]} fields @param {Watcher} action */
export const whileOpen = (view, fields, action) =>
  watch(
    ["view", ...fields],
    (news) => state.view === view && action(news.includes("view") ? ["view", ...fields] : news),
  );

/** @param {State} next */
function show(next, nextScene = scene) {
  const [before, isFirst, isNewScene] = [state, !scene && nextScene, nextScene !== scene];
  const view = Object.hasOwn(setup.views, next.view) ? next.view : schema.view.default;
  [state, scene] = [{ ...(nextScene ? fitted(next, nextScene) : next), view }, nextScene];
  const news = ["wanted", ...(scene ? differences(before, state) : []), ...(isNewScene ? ["scene"] : [])];
  for (const { fields, action } of [...watchers]) {
    if (isFirst || fields.some((field) => news.includes(field))) action(isFirst ? fields : news);
  }
}

/** Makes a change, unless it was chosen in a picture that has been replaced, or is about to be.
 * @param {Change} change @param {State} chosenIn The state that the picture, table or card was drawn from. */
export async function set(change, chosenIn = state) {
  const needsScene = !same(sceneFields(schema, change), {}) || "tied" in change;
  if (scene && isOutdated(schema, chosenIn, needsScene ? wanted() : state, change)) return show(state);
  if (!needsScene) {
    if (pending && change.view) pending.view = change.view;
    return show(changed(schema, state, change));
  }
  const isChoiceOfHops = !("graph" in change) && ["tau", "h", "tied"].some((field) => field in change);
  const attempt = (pending = combined(schema, pending ?? {}, isChoiceOfHops ? { ...change, tauChosen: true } : change));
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
  show(loaded ? { ...next, graph: loaded.graph.id } : state, loaded ?? scene);
}

/** The scene that a change needs, and its τ. @param {Change} attempt @returns {Promise<{tau: number, loaded: any}>} */
async function load(attempt) {
  /** @param {number} tau */
  const loadAt = async (tau) =>
    pending === attempt ? loadScene(sceneQuery(changed(schema, state, { ...attempt, tau })), () => set(attempt)) : null;
  const { tau, tied, tauChosen } = wanted();
  const isOpening = "graph" in attempt && !("tau" in attempt) && tied && !tauChosen;
  return isOpening ? openingScene(loadAt) : { tau, loaded: await loadAt(tau) };
}
