// Passes the Algorithms view's runs to its job slot while the view is open, and shows how they are going.
import { ask } from "../jobs/slots.js";
import { all, byId, choice, clamp, count, el, fill } from "../lib/dom.js";
import { debounce, setProps } from "../lib/requests.js";
import { state, watch } from "../state/store.js";

const NOTHING = { tasks: {} };
let wanted = NOTHING;
let sent = JSON.stringify(NOTHING);

// A request that is no different is not sent again, so a cancelled run stays cancelled.
function send() {
  const request = state.view === "algorithms" ? wanted : NOTHING;
  if (JSON.stringify(request) === sent) return;
  sent = JSON.stringify(request);
  ask("algorithms", { ...request, onStatus: show });
}

/** @param {import("../jobs/slots.js").Status} status */
function describe({ state, message, tag }) {
  if (state === "failed") return message;
  if (state === "cancelled") return `Cancelled before ${tag.label} had ended.`;
  if (state === "idle") return tag.stopped ? `${count(tag.stopped, "run")} passed the limit.` : "All runs finished.";
  const step = `${tag.label} (${tag.done + 1} of ${tag.steps})`;
  return message ? `${step}: ${message[0].toLowerCase()}${message.slice(1)}` : step;
}

/** @param {import("../jobs/slots.js").Status} status */
function show(status) {
  if (!status.tag && status.state !== "failed") return;
  const { done = 0, steps = 1 } = status.tag ?? {};
  byId("algorithms-progress").dataset.state = status.state;
  byId("algorithms-status").textContent = describe(status) ?? "";
  all("#algorithms-bar")[0].value = (done + status.fraction) / steps;
  if (status.state !== "done") return;
  sent = ""; // should the result be lost before it is read, the same request must go through
  setProps("algorithms-ended", { data: performance.now() });
}

/**
 * A callback names the next run.
 * @param {typeof NOTHING} request
 */
export function want(request) {
  wanted = request;
  send();
}

function addInputs() {
  const topField = byId("algorithms-top-field");
  const limitField = byId("algorithms-limit-field");
  const onchange = debounce(() => {
    const algorithms = all("#algorithms-list :checked").map((box) => box.value);
    const levels = top.value && clamp(1, Math.round(top.valueAsNumber), Number(top.max));
    setProps("algorithms-chosen", { data: { algorithms, top: levels, limit: limit.value } });
  }, 150);
  for (const label of all("#algorithms-list label"))
    label.prepend(el("input", { type: "checkbox", value: label.dataset.value, checked: true, onchange }));
  const { value, most } = topField.dataset;
  const about = { id: "algorithms-top", "aria-label": "Levels that HOTTopR finds" };
  const top = el("input", { ...about, type: "number", value, min: 1, max: most, oninput: onchange });
  const seconds = String(limitField.dataset.choices).split(",");
  const limit = choice("Time limit", Object.fromEntries(seconds.map((each) => [each, [`${each} s`]])), onchange);
  limit.choose(limitField.dataset.value);
  fill(topField, top);
  fill(limitField, limit);
}

export function start() {
  addInputs();
  watch(["view"], send);
}
