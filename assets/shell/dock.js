// The k slider, which steps through the levels that exist and is their colour legend, and the play button.
import { byId, clamp, count, el, fill, key, number } from "../lib/dom.js";
import { levelIndex, scene, set, state, watch } from "../state/store.js";
import { drawSizeChart, levelUnder } from "./size_chart.js";

const PLAY_SECONDS = 12;
const TICK_WIDTH = 46;
const MEANING = "The truss at k stands beside the core at k − 1, the smallest core that is sure to hold it.";
const COLORS = "Each edge has the colour of its truss number. Core number c has the colour of truss number c + 1.";

const slider = el("input", {
  type: "range",
  min: 0,
  "aria-label": "Level k",
  oninput: () => goTo(slider.valueAsNumber),
});
const entry = el("input", { type: "number", id: "k", "aria-label": "k", onchange: enter });
const track = el("div.k-track");
const ticks = el("div.k-ticks");
const range = el("span.muted");
const beyond = el(
  "button.crumb",
  { id: "beyond", onclick: () => set({ k: scene.innermost + 1 }) },
  "Only cores go on ›",
);
let timer = 0;

/** Short of the innermost truss, nothing but the button for it goes past. */
const lastIndex = () =>
  Number(state.k) > scene.innermost ? scene.levels.length - 1 : scene.levels.indexOf(scene.innermost);
/** @param {number} index */
const goTo = (index) => {
  set({ k: scene.levels[clamp(0, index, lastIndex())] });
  moveThumb();
};
/** @param {number} steps */
export const stepLevel = (steps) => goTo(levelIndex() + steps);
export const togglePlay = () => (!timer && scene ? play() : schedule(null));

function enter() {
  // One less than a level may be no level, and would snap back up.
  if (entry.valueAsNumber + 1 === state.k) stepLevel(-1);
  else if (Number.isFinite(entry.valueAsNumber)) set({ k: entry.valueAsNumber });
  entry.value = state.k;
}

function drawTrack() {
  const { levels, colorIndices, palettes, legend } = scene;
  const colors = colorIndices.map((colorIndex) => palettes[state.theme][colorIndex]);
  const share = 100 / levels.length;
  const bands = colors.map((color, index) => `${color} ${index * share}% ${(index + 1) * share}%`);
  // Among a thousand levels the innermost has a band of one pixel, yet it may fill the picture.
  track.style.background = `linear-gradient(to right, ${bands})`;
  track.style.boxShadow = `5px 0 ${colors.at(-1)}`;
  slider.max = levels.length - 1;
  byId("timeline").style.setProperty("--half-band", `${share / 2}%`);
  byId("timeline").style.setProperty("--innermost", `${share * (levels.indexOf(scene.innermost) + 1)}%`);
  const span = levels.length > 1 ? `, ${number(levels[0])} to ${number(levels[slider.max])}` : "";
  range.textContent = count(levels.length, "level") + span;
  const curves = ["core", "truss"].map((model) => key(`var(--${model})`, `Nodes in the ${model}`, "line"));
  fill(
    byId("legend"),
    el("div.chart-key", {}, curves),
    el("div.scale-key.muted", { "data-tip": COLORS }, legend.scale),
  );
  drawTicks();
  drawSizeChart();
}

function drawTicks() {
  const levels = scene?.levels ?? [];
  const width = TICK_WIDTH * (levels[levels.length - 1] < 100 ? 0.6 : 1.55);
  const stride = Math.max(1, Math.ceil((levels.length * width) / (track.clientWidth || 800)));
  const marks = levels.map((level, index) => {
    const left = `${(100 * (index + 0.5)) / levels.length}%`;
    return (levels.length - 1 - index) % stride === 0 && el("span", { style: { left } }, number(level));
  });
  fill(ticks, marks).style.setProperty("--half-band-width", `${track.clientWidth / levels.length / 2}px`);
}

function moveThumb() {
  slider.value = levelIndex();
  slider.ariaValueText = `k = ${state.k}`;
  entry.value = state.k;
  range.hidden = state.k === scene.innermost && state.k !== scene.levels.at(-1);
  beyond.hidden = !range.hidden;
  byId("timeline").style.setProperty("--peeled", `${(100 * levelIndex()) / scene.levels.length}%`);
}

/**
 * Without a next step, it pauses.
 * @param {(() => void) | null} step
 */
function schedule(step, delay = 0) {
  clearTimeout(timer);
  timer = step ? setTimeout(step, delay) : 0;
  byId("play").classList.toggle("playing", Boolean(step));
  byId("play").ariaLabel = step ? "Pause" : "Play";
}

function play() {
  const last = scene.levels.indexOf(scene.innermost);
  const delay = clamp(120, (1000 * PLAY_SECONDS) / (last + 1), scene.live ? 700 : 180);
  const advance = () => {
    stepLevel(Math.ceil(((last + 1) * delay) / (1500 * PLAY_SECONDS)));
    schedule(levelIndex() < last ? advance : null, delay);
  };
  if (levelIndex() >= last) goTo(0);
  schedule(advance, delay);
}

export function startDock() {
  fill(byId("k-slider"), track, ticks, slider);
  fill(byId("k-field"), el("label", { for: "k", "data-tip": MEANING }, "k ="), entry, range, beyond);
  byId("play").addEventListener("click", togglePlay);
  byId("timeline").addEventListener("pointerdown", () => schedule(null));
  byId("size-chart").addEventListener("click", (event) => {
    if (scene) goTo(levelUnder(event));
  });
  new ResizeObserver(drawTicks).observe(track);
  watch(["scene", "view"], () => schedule(null));
  watch(["scene", "theme"], drawTrack);
  watch(["scene", "k"], moveThumb);
}
