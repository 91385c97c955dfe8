// Size against k for both models, drawn above the slider and on its axis. Plain SVG, so that the first
// picture need not wait for a chart library.
import { byId, clamp, el, fill, number } from "../lib/dom.js";
import { scene } from "../state/store.js";
import { hideTip, showTip } from "./tooltip.js";

const MODELS = ["core", "truss"];
const SHORT = new Intl.NumberFormat("en", { notation: "compact", maximumSignificantDigits: 3 });

/**
 * @param {string} tag
 * @param {Record<string, any>} attributes
 * @param {Element[]} children
 */
function svg(tag, attributes, ...children) {
  const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

/**
 * Each level is one unit wide, and each node one unit high.
 * @param {string} model
 */
function trace(model) {
  const { headings } = scene.panes[model];
  const steps = `M0 ${-headings[0].nodes}${headings.map(({ nodes }) => `V${-nodes}h1`).join("")}`;
  return svg("g", { class: `trace ${model}` }, svg("path", { d: `${steps}V0H0` }), svg("path", { d: steps }));
}

/**
 * The index of the level under the pointer.
 * @param {MouseEvent} event
 */
export function levelUnder({ clientX }) {
  const { left, width } = byId("size-chart").getBoundingClientRect();
  return clamp(0, Math.floor(((clientX - left) / width) * scene.levels.length), scene.levels.length - 1);
}

/** @param {MouseEvent} event */
function describeLevel(event) {
  const lines = MODELS.map((model) => {
    const { title, subtitle } = scene.panes[model].headings[levelUnder(event)];
    return el("div", {}, el("strong", {}, title), `: ${subtitle}`);
  });
  const { top } = byId("size-chart").getBoundingClientRect();
  showTip(new DOMRect(event.clientX, top, 0, innerHeight), lines); // above, where it covers nothing of the dock
}

export function drawSizeChart() {
  const most = Math.max(1, ...MODELS.map((model) => scene.panes[model].headings[0].nodes));
  const ticks = [Math.round(most / 2), most].map((nodes) => {
    const text = most < 1e5 ? number(nodes) : SHORT.format(nodes);
    return el("div.size-tick", { style: { bottom: `${(100 * nodes) / most}%` } }, el("span.muted", {}, text));
  });
  const frame = { viewBox: `0 ${-most} ${scene.levels.length} ${most}`, preserveAspectRatio: "none" };
  const about = { role: "img", "aria-label": "Nodes in the core and in the truss at each k" };
  const chart = fill(byId("size-chart"), ticks, svg("svg", { ...frame, ...about }, ...MODELS.map(trace)));
  chart.onpointermove = describeLevel;
  chart.onpointerleave = hideTip;
}
