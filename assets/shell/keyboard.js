// Keys that work anywhere on the page, and the help that lists them.
import { all, byId, el, iconButton } from "../lib/dom.js";
import { setup } from "../lib/setup.js";
import { visibleGroup } from "../panes/group.js";
import { isSelected, NOTHING_SELECTED, scene, set, state, stepOut } from "../state/store.js";
import { chooseFile } from "../views/upload.js";
import { stepLevel, togglePlay } from "./dock.js";
import { dismiss } from "./notices.js";
import { toggleTheme } from "./theme.js";

/** @param {string} control */
const shows = (control) => setup.views[state.view].controls.includes(control);
const VIEWS = Object.keys(setup.views);
/** @type {Record<string, [number, number]>} */
const PANS = { ArrowLeft: [1, 0], ArrowRight: [-1, 0], ArrowUp: [0, 1], ArrowDown: [0, -1] };

/**
 * By view: what a key does there, if not the usual.
 * @type {Record<string, (key: string) => (() => unknown) | undefined>}
 */
export const viewKeys = {};

/**
 * The keys as the help shows them, their meaning, which keys they are, and what each does.
 * @type {[string, string, RegExp?, ((key: string) => unknown)?][]}
 */
const KEYS = [
  [
    "← →",
    "Lower or raise k, or step through slices",
    /^Arrow(Left|Right)$/,
    (key) => shows("k") && stepLevel(-PANS[key][0]),
  ],
  ["Space", "Peel through k, or play slices", /^ $/, () => shows("k") && togglePlay()],
  ["1 … 6", "Set τ", /^[1-6]$/, (key) => shows("tau") && set({ tau: Number(key) })],
  ["[ ]", "Previous or next view", /^[[\]]$/, (key) => stepView(key === "[" ? -1 : 1)],
  ["/", "Find a node", /^\/$/, () => all("#search input")[0].focus()],
  ["+ −", "Zoom in or out", /^[+=-]$/, (key) => visibleGroup()?.zoomBy(key === "-" ? 1 / 1.5 : 1.5)],
  ["0", "Fit the graph", /^0$/, () => visibleGroup()?.fit()],
  ["Shift + arrows", "Pan", /^Shift\+Arrow/, (key) => visibleGroup()?.panBy(...PANS[key])],
  ["PgUp PgDn", "Step through the tour"],
  ["Shift + click", "Add a node to the selection"],
  ["Shift + drag", "Select a region"],
  ["D", "Mark what the truss drops", /^d$/i, () => set({ difference: !state.difference })],
  ["O", "Open a file", /^o$/i, chooseFile],
  ["T", "Light or dark", /^t$/i, toggleTheme],
  ["Esc", "Clear the selection, then leave the focus", /^Escape$/, stepBack],
  ["?", "This help", /^\?$/, () => help.showModal()],
];
const TERMS = [
  [
    "(k,τ)-truss",
    "The largest set of edges in which the ends of every edge have at least k − 2 common neighbours within τ hops.",
  ],
  ["(k,h)-core", "The largest set of nodes in which every node has at least k others within h hops."],
  ["Level k", "The truss at k is shown beside the core at k − 1, which holds it when h = τ. They share a colour."],
  [
    "Outlines",
    "Each holds one whole component, a connected part, and thinner ones inside it mark deeper levels. Press a caption to focus on a component and list its members.",
  ],
  ["Groups", "Tight sets of nodes, found from the truss numbers over all k at once. A node may be in none."],
];

/**
 * @param {string} title
 * @param {unknown[][]} rows
 * @param {string} tag
 */
function section(title, rows, tag) {
  const pairs = rows.map(([term, meaning]) => [el("dt", {}, el(tag, {}, term)), el("dd", {}, meaning)]);
  return el("div", {}, el("h2", {}, title), el("dl", {}, pairs));
}

const help = el(
  "dialog.card",
  { id: "help", "aria-label": "Help", onclick: (/** @type {Event} */ { target }) => target === help && help.close() },
  section("Reading the picture", TERMS, "strong"),
  section("Keys", KEYS, "kbd"),
  iconButton("close", "Close", () => help.close()),
);

/** @param {number} steps */
function stepView(steps) {
  set({ view: VIEWS[VIEWS.indexOf(state.view) + steps] ?? state.view });
}

function stepBack() {
  if (dismiss()) return;
  const isAmongGroups = state.view === "groups";
  if (isSelected() || (isAmongGroups && state.group)) set(NOTHING_SELECTED);
  else if (isAmongGroups) set({ within: state.within?.split(".").slice(0, -1).join(".") || null });
  else if (state.focus) stepOut();
}

/**
 * Whether the key already means something where the focus is.
 * @param {KeyboardEvent & {target: any}} event
 */
function isTaken({ ctrlKey, metaKey, altKey, defaultPrevented, key, target }) {
  if (ctrlKey || metaKey || altKey || defaultPrevented || all("dialog[open], .menu:popover-open").length) return true;
  if (target.matches("input[type=range]")) return key.startsWith("Arrow");
  if (target.closest("input, select, textarea, [contenteditable], .ag-root-wrapper")) return true;
  return key === " " && target.matches("button, a, summary");
}

export function startKeyboard() {
  document.body.append(help);
  byId("help-button").addEventListener("click", () => help.showModal());
  document.addEventListener("keydown", (event) => {
    const name = event.shiftKey && event.key in PANS ? `Shift+${event.key}` : event.key;
    const action = viewKeys[state.view]?.(name) ?? KEYS.find(([, , keys]) => keys?.test(name))?.[3];
    if (!action || !scene || isTaken(event)) return;
    event.preventDefault();
    action(event.key);
  });
}
