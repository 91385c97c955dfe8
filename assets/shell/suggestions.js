// A change of state that the server suggests, as a button with the remark that leads to it.
import { el } from "../lib/dom.js";
import { set, state } from "../state/store.js";

/**
 * It holds only for the graph as it is when the button is made.
 * @param {Suggestion | null} suggestion
 * @param {(change: Partial<State>, chosenIn: State) => unknown} accept
 */
export const suggestionButton = (suggestion, accept = set, chosenIn = state) =>
  suggestion &&
  el(
    "span.suggestion",
    {},
    suggestion.remark && el("span.muted", {}, ` ${suggestion.remark}`),
    " ",
    el(
      "button",
      { "data-tip": suggestion.tip || null, onclick: () => accept(suggestion.change, chosenIn) },
      suggestion.action,
    ),
  );
