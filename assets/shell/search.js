// Finds a node by name. Enter selects it, and Shift+Enter adds it to the selection.
import { all, byId, el, fill, icon, number } from "../lib/dom.js";
import { latest } from "../lib/requests.js";
import { scene, sceneQuery, selectNode, state } from "../state/store.js";
import { fail } from "./notices.js";

const askForMatches = latest("search");
const list = el("div.menu", { id: "search-results", role: "listbox", hidden: true });
const combobox = { role: "combobox", "aria-label": "Find a node", "aria-controls": list.id, "aria-expanded": "false" };
const input = el("input", {
  type: "search",
  placeholder: "Find a node",
  maxlength: 200,
  autocomplete: "off",
  ...combobox,
});
/** @type {{index: number, label: string, truss: number}[]} */
let matches = [];
let matchedIn = state;
let active = 0;

/** @param {boolean} isOpen */
function setOpen(isOpen) {
  list.hidden = !isOpen;
  input.ariaExpanded = isOpen;
}

/**
 * @param {number} place
 * @param {KeyboardEvent | PointerEvent} event
 */
function choose(place, event) {
  event.preventDefault();
  selectNode(matches[place].index, event.shiftKey, matchedIn);
  input.value = "";
  if (!event.shiftKey) input.blur(); // the keys are the page's again
  setOpen(false);
}

/** @param {number} place */
function highlight(place) {
  active = (place + matches.length) % matches.length;
  all(".menu-item", list).forEach((item, other) => {
    item.ariaSelected = other === active;
  });
  input.setAttribute("aria-activedescendant", `match-${active}`);
}

async function search() {
  const askedIn = state;
  const answer = await askForMatches(input.value.trim() && scene ? { ...sceneQuery(), text: input.value } : null);
  if (!answer) return setOpen(false);
  matches = answer.matches;
  matchedIn = askedIn;
  const options = matches.map(({ label, truss }, place) =>
    el(
      "div.menu-item",
      { id: `match-${place}`, role: "option", onpointerdown: choose.bind(null, place) },
      el("span.menu-name", {}, label),
      el("span.menu-detail.muted", {}, truss ? `truss ${number(truss)}` : "no edge"),
    ),
  );
  const more = answer.total - matches.length;
  const hint = more ? `${number(more)} more. Keep typing.` : "Shift+Enter adds to the selection.";
  fill(list, options, el("p.menu-note.muted", {}, matches.length ? hint : "No node has such a name."));
  highlight(0);
  setOpen(document.activeElement === input);
}

export function startSearch() {
  let searching = Promise.resolve();
  fill(byId("search"), icon("search"), input, list);
  input.oninput = () => {
    searching = search().catch(fail);
  };
  input.onblur = () => setOpen(false);
  input.onkeydown = async (/** @type {KeyboardEvent} */ event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) event.preventDefault();
    if (step) highlight(active + step);
    if (event.key === "Escape") input.blur();
    if (event.key === "Enter") {
      await searching;
      if (!list.hidden && matches.length) choose(active, event);
    }
  };
}
