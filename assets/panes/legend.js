// The key to the colours and sizes of an attribute. Pressing a group lights it.
import { byId, el, fill, key } from "../lib/dom.js";
import { NOTHING_SELECTED, scene, set, state } from "../state/store.js";

export function showLegend() {
  const { attribute, meaning, keys, shades, ticks, size } = scene.legend;
  const palette = scene.palettes[state.theme];
  const groups = keys.map(({ name, colorIndex, blank }) => {
    const onclick = () => set({ ...NOTHING_SELECTED, lit: name === state.lit ? null : name });
    return el(
      "button",
      { onclick, "aria-pressed": String(name === state.lit) },
      key(palette[colorIndex], name, blank ? "dot.blank" : "dot"),
    );
  });
  const background = `linear-gradient(to right, ${shades.map((colorIndex) => palette[colorIndex])})`;
  const scale =
    shades.length > 0 &&
    el(
      "span.scale",
      {},
      el("i", { style: { background } }),
      ticks.map((tick) => el("span", {}, tick)),
    );
  const focused = [...byId("paint-key").children].findIndex((child) => child.matches(":focus"));
  fill(
    byId("paint-key"),
    attribute && el("strong", {}, attribute),
    scale,
    meaning && el("span.muted", {}, meaning),
    groups,
    size && el("span.muted", {}, size),
  ).hidden = !attribute && !size;
  /** @type {HTMLElement} */ (byId("paint-key").children[focused])?.focus();
}
