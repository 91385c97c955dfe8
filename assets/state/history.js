// Keeps the state in the address, so that a link restores the view and Back works.
import { ask, debounce, track } from "../lib/requests.js";
import { setup } from "../lib/setup.js";
import { fail } from "../shell/notices.js";
import { addressOf, readAddress } from "./address.js";
import { same } from "./changes.js";
import { scene, sceneQuery, set, state, watch } from "./store.js";

export const SLIDERS = ["wanted", "k", "keep", "level", "slice", "zoom"];
let amending = 0;
let wasSliding = false;

/** @param {Partial<State>} change */
export const linkTo = (change) => new URL(addressOf(setup.schema, { ...state, ...change }), location.href).href;

/**
 * While `action` runs, changes replace the current entry of the history.
 * @param {() => Promise<unknown>} action
 */
export function amend(action) {
  amending += 1;
  return track(action()).finally(() => {
    amending -= 1;
  });
}

/** The address always names τ, so the history has to remember whether the user chose it. */
const entry = () => ({ tauChosen: state.tauChosen });

/**
 * A run of slider moves is one step back.
 * @param {boolean} isSliding
 */
function write(isSliding) {
  const address = addressOf(setup.schema, state);
  if (address === location.search) return history.replaceState(entry(), "");
  history[amending || (isSliding && wasSliding) ? "replaceState" : "pushState"](entry(), "", address);
  wasSliding = isSliding && !amending;
}

async function restore() {
  wasSliding = false;
  const isTauGiven = new URLSearchParams(location.search).has("tau");
  const linked = { ...readAddress(setup.schema, location.search), tauChosen: history.state?.tauChosen ?? isTauGiven };
  await set(linked.graph ? linked : await atTheStart(linked, isTauGiven));
  // A link that cannot be opened leaves its message above the opening picture, not above nothing.
  if (scene || !linked.graph) return;
  const fallback = await atTheStart({ ...readAddress(setup.schema, ""), tauChosen: false }, true);
  if (!scene && !same(sceneQuery(fallback), sceneQuery(linked))) await set(fallback);
}

/**
 * The state with the graph that the server starts on. Where nothing depends on τ, it is left to be chosen.
 * @param {State} linked
 * @param {boolean} keepsTau
 * @returns {Promise<any>}
 */
async function atTheStart(linked, keepsTau) {
  const { tau, h, ...rest } = { ...linked, graph: (await ask("graphs")).start };
  return keepsTau || !linked.tied || linked.k || linked.focus ? { ...rest, tau, h } : rest;
}

export function startHistory() {
  const writeAfterSliding = debounce(() => write(true), 200);
  watch(Object.keys(state), (news) =>
    !amending && news.every((n) => SLIDERS.includes(n)) ? writeAfterSliding() : write(false),
  );
  watch(["scene"], () => {
    document.title = `${scene.graph.name} · hotruss`;
  });
  const open = () => void amend(restore).catch((error) => fail(error, open));
  addEventListener("popstate", open);
  open();
}
