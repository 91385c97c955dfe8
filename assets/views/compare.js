// Compare: the choice between comparing values of τ and comparing slices, which share the panes.
import { byId, el, fill } from "../lib/dom.js";
import { latest } from "../lib/requests.js";
import { stop } from "../jobs/slots.js";
import { fail } from "../shell/notices.js";
import { set, state, watch, whileOpen } from "../state/store.js";
import { mountColumns } from "./compare_panes.js";
import { startSlices } from "./compare_slices.js";
import { startTaus } from "./compare_taus.js";

const askForAttributes = latest("slice-attributes");
const NONE = "For slices, drop several files, or one with a column such as a year";

function startChoice() {
  const list = el("select", { "aria-label": "Compare by", onchange: () => set({ by: list.value || null }) });
  /** @type {string[] | null} */
  let attributes = null;
  function show() {
    const names = new Set([...(attributes ?? []), ...(state.by ? [state.by] : [])]);
    const options = [...names].map((name) => el("option", { value: name }, name));
    const hint = attributes && !names.size && el("option", { disabled: true }, NONE);
    fill(list, el("option", { value: "" }, "τ"), options, hint);
    list.value = state.by ?? "";
    byId("compare").dataset.by = state.by ? "slice" : "tau";
  }
  async function listAttributes() {
    attributes = null;
    show();
    attributes = await askForAttributes({ graph: state.graph });
    show();
  }
  fill(byId("compare-by"), list);
  watch(["by"], show);
  whileOpen("compare", ["graph"], () => listAttributes().catch(fail));
}

export async function start() {
  startChoice();
  await mountColumns();
  watch(["view"], () => state.view === "compare" || stop("compare"));
  startTaus();
  startSlices();
  set({}); // so that the toolbar's script marks the pressed ones of the new buttons
}
