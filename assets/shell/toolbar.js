// The toolbar. A button with `data-set` makes that change of state, one with `data-toggle` flips that field,
// and an input or a list in an element with `data-field` holds that field.
import { all, byId, el, fill } from "../lib/dom.js";
import { track } from "../lib/requests.js";
import { setup } from "../lib/setup.js";
import { differences } from "../state/changes.js";
import { scene, set, state, wanted, watch } from "../state/store.js";

/**
 * What each list offers, after the words for its default.
 * @type {Record<string, () => string[]>}
 */
const LISTS = {
  color: () => ["Level", ...scene.graph.metrics, ...scene.graph.attributes],
  label: () => ["Label", ...scene.graph.attributes],
  size: () => ["Level", ...scene.graph.measures],
};

/** @param {HTMLElement} holder */
function bind(holder) {
  const { field = "", label } = holder.dataset;
  const [least, most] = setup.schema[field].span ?? [0, 0];
  const control = el(field in LISTS ? "select" : "input", { "aria-label": label });
  if (!(field in LISTS)) {
    control.type = "number";
    control.min = least;
    control.max = most;
    control.placeholder = "all";
  }
  const number = () =>
    control.value ? Math.max(least, Math.min(Math.floor(control.valueAsNumber), most)) : setup.schema[field].default;
  control.onchange = () => set({ [field]: field in LISTS ? control.value || null : number() });
  fill(holder, control);
}

function reflect() {
  // While another graph loads, the header still names the last one, so the controls speak of that.
  const shown = scene && wanted().graph !== state.graph ? { ...state, view: wanted().view } : wanted();
  for (const each of all("[data-set]")) {
    const isOn = !differences(shown, JSON.parse(each.dataset.set)).length;
    each[each.role === "tab" ? "ariaSelected" : "ariaPressed"] = isOn;
  }
  for (const each of all("[data-toggle]")) each.ariaPressed = Reflect.get(shown, each.dataset.toggle);
  for (const each of all("[data-field] > :not(input:focus)", byId("toolbar")))
    each.value = Reflect.get(shown, each.parentElement.dataset.field) ?? "";
  byId("h").hidden = shown.tied;
  byId("fades").hidden = !(shown.tau > 4);
}

export function startToolbar() {
  all("[data-field]", byId("toolbar")).forEach(bind);
  Object.assign(byId("looks"), { popover: "auto" });
  Object.assign(byId("looks-button"), { popoverTargetElement: byId("looks") }).onclick = () => {
    const { bottom, right } = byId("looks-button").getBoundingClientRect();
    byId("looks").style.inset =
      `${bottom + 6}px ${Math.max(Math.min(innerWidth - right, innerWidth - 320), 8)}px auto auto`;
  };
  byId("export-button").onclick = () => {
    if (scene) track(import("../views/export.js").then((dialog) => dialog.open()));
  };

  document.addEventListener("click", (/** @type {any} */ { target, detail }) => {
    const { set: change, toggle } = target.closest("[data-set], [data-toggle]")?.dataset ?? {};
    if (change) set(JSON.parse(change));
    if (toggle) set({ [toggle]: !Reflect.get(wanted(), toggle) });
    if (detail) target.closest("#page button")?.blur(); // after the pointer, Space is the page's again
  });

  watch(["scene"], () => {
    for (const [field, offered] of Object.entries(LISTS)) {
      fill(
        all(`#${field} > select`)[0],
        offered().map((name, place) => el("option", { value: place ? name : "" }, name)),
      );
    }
    byId("layout-file").hidden = !scene.graph.hasPositions;
  });
  watch(["wanted"], reflect);
}
