// A change of state that the server suggests, as a button with the remark that leads to it.
import { el } from "../lib/dom.js";
import { set, state } from "../state/store.js";

/** It holds only for the graph as it is when the button is made.
 * @param {Offer | null} offer @param {(change: Partial<State>, chosenIn: State) => unknown} accept */
export const offerOf = (offer, accept = set, chosenIn = state) =>
  offer &&
  el(
    "span.offer",
    {},
    offer.remark && el("span.muted", {}, ` ${offer.remark}`),
    " ",
    el("button", { "data-tip": offer.tip || null, onclick: () => accept(offer.change, chosenIn) }, offer.action),
  );
