// The card that answers for the selection: the community of nodes, or what holds an edge in its truss.
import { button, byId, el, fill, iconButton, rich } from "../lib/dom.js";
import { suggestionButton } from "../shell/suggestions.js";
import { NOTHING_SELECTED, selectNode, set, state } from "../state/store.js";

/** @param {Fact} fact */
export const factOf = ({ name, value, tip }) =>
  el("div.fact", { "data-tip": tip }, el("strong", {}, value), el("span.muted", {}, name));

/** @param {Answer | null} selection */
export function inspect(selection) {
  byId("inspector").hidden = !selection;
  if (!selection) return;
  const { title, facts, nodes, answer, tip, focus, isVisible, suggestion } = selection;
  const chosenIn = state;
  const chips = nodes.map(({ index, name }) =>
    el(
      "button.chip",
      { "data-tip": "Remove from the selection", onclick: () => selectNode(index, true, chosenIn) },
      name,
    ),
  );
  const focusing =
    focus && focus[0] !== state.focus && button("Focus", () => set({ focus: focus[0], k: focus[1] }, chosenIn));
  const outside = [
    el("p", {}, "The selection lies outside the focus."),
    button("Show all", () => set({ focus: null })),
  ];
  fill(
    byId("inspector"),
    el(
      "div.close",
      {},
      iconButton("close", "Clear the selection", () => set(NOTHING_SELECTED)),
    ),
    el("h2", {}, title),
    state.nodes.length > 1 ? el("div.chips", {}, chips) : el("div.facts", {}, facts.map(factOf)),
    el("div.community", {}, el("p", { "data-tip": tip || null }, rich(answer), suggestionButton(suggestion)), focusing),
    !isVisible && el("div.community", {}, outside),
  );
}
