// Shows the chosen view, mounts and starts it when it is first opened, and tells its callbacks of the state.
import { all, byId } from "../lib/dom.js";
import { debounce, setProps, track, until } from "../lib/requests.js";
import { setup } from "../lib/setup.js";
import { SLIDERS } from "../state/history.js";
import { state, watch } from "../state/store.js";
import { fail } from "./notices.js";

const PATIENCE_SECONDS = 30;
/** @type {Record<string, Promise<void>>} */
const mounts = { beside: Promise.resolve() }; // the panes are part of the shell
/** @type {Record<string, string>} */
const lastSent = { beside: "[]" };

function arrange() {
  const { panes, controls } = setup.views[state.view];
  Object.assign(byId("page").dataset, { view: state.view, panes });
  for (const view of all(".view")) view.classList.toggle("open", view.id === `view-${state.view}`);
  for (const control of all("#page [data-control]")) control.hidden = !controls.includes(control.dataset.control);
  byId("toolbar").hidden = controls.every((control) => control === "k");
}

/**
 * Whether the view has yet to hear of a change to the fields that it watches.
 * @param {string} name
 */
function hasNews(name) {
  const before = lastSent[name];
  lastSent[name] = JSON.stringify(setup.views[name].watches.map((field) => Reflect.get(state, field)));
  return lastSent[name] !== before;
}

/** @param {string} name */
async function mount(name) {
  const { script } = setup.views[name];
  const module = script && (await import(`../views/${script}`)); // first, since it may load the view's components
  hasNews(name);
  setProps(`mount-${name}`, { data: { ...state } });
  await until(() => byId(`view-${name}`).firstElementChild, PATIENCE_SECONDS);
  if (module) await module.start();
}

async function mirror() {
  const { view } = state;
  try {
    await (mounts[view] ??= track(mount(view)));
    if (state.view === view && hasNews(view)) setProps(`shown-${view}`, { data: state });
  } catch (error) {
    delete mounts[view];
    fail(error, mirror);
  }
}

export function startViews() {
  const mirrorAfterSliding = debounce(mirror, 150);
  arrange();
  watch(["view"], arrange);
  watch(Object.keys(state), (news) =>
    news.every((field) => SLIDERS.includes(field)) ? mirrorAfterSliding() : mirror(),
  );
}
