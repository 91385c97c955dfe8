// The browser's half of a job slot: see hotruss_dashboard/jobs/slot.py. A new request ends the one before.
import { setProps, track, url } from "../lib/requests.js";

/** @typedef {{state: string, fraction?: number, message?: string, tasks?: any, tag?: any, serial?: number}} Status */
/** @typedef {{tasks: object, tag?: any, stored?: boolean, error?: string, onStatus?: (s: Status) => void}} Request */
/** @typedef {{name: string, request: Request, serial: number, [progress: string]: any}} Slot */

const SILENT_SECONDS = 15;
const NO_ANSWER = "The server is not answering. Check that it is still running, then try again.";
const ENDED = ["done", "failed"];
const tab = crypto.getRandomValues(new Uint32Array(4)).join("-");
/** @type {Record<string, Slot>} */
const slots = {};

/**
 * @param {Slot} slot
 * @param {string} part
 * @param {object} data
 */
const write = (slot, part, data) => setProps(`job-${slot.name}-${part}`, { data });
/**
 * @param {Slot} slot
 * @param {(name: string) => Status} statusOf
 */
const eachTask = (slot, statusOf) => Object.fromEntries(Object.keys(slot.request.tasks).map((n) => [n, statusOf(n)]));

/**
 * @param {Slot} slot
 * @param {Status} news
 */
function show(slot, { state, fraction = 0, message = "", tasks = {} }) {
  const status = { state, fraction, message, tasks, tag: slot.request.tag ?? null };
  if (JSON.stringify(status) === slot.status) return;
  slot.status = JSON.stringify(status);
  write(slot, "status", status);
  const [ready, failed] = ENDED.map((end) => Object.keys(tasks).filter((name) => tasks[name].state === end));
  const errors = Object.fromEntries(failed.map((name) => [name, tasks[name].message]));
  const done = ready.length + failed.length === Object.keys(tasks).length;
  const outcome = { tag: status.tag, tasks: slot.request.tasks, ready, errors, done };
  if (ready.length && JSON.stringify(outcome) !== slot.outcome) write(slot, "outcome", outcome);
  slot.outcome = JSON.stringify(outcome);
  slot.request.onStatus?.(status);
}

/**
 * An order supersedes the one before it, so an empty one stops the job.
 * @param {Slot} slot
 * @param {object} tasks
 */
function order(slot, tasks) {
  slot.serial += 1;
  slot.silence = 0;
  slot.waiting = Object.keys(tasks).length > 0;
  write(slot, "order", { tab, slot: slot.name, serial: slot.serial, hidden: document.hidden, tasks });
}

/**
 * What was ready stays ready.
 * @param {Slot} slot
 * @param {string} state
 * @param {string} message
 */
function interrupt(slot, state, message) {
  const fate = (/** @type {Status} */ task) => (ENDED.includes(task?.state) ? task : { state, fraction: 0, message });
  show(slot, { state, message, tasks: eachTask(slot, (name) => fate(slot.heard?.tasks[name])) });
}

/**
 * The state of a request before any job has run for it.
 * @param {Request} request
 */
function firstState({ tasks, error, stored }) {
  if (error) return "failed";
  if (Object.keys(tasks).length === 0) return "idle";
  return stored ? "done" : "waiting";
}

/**
 * @param {string} name
 * @param {Request} request
 */
export function ask(name, request) {
  slots[name] ??= { name, request, serial: 0 };
  const slot = slots[name];
  slot.request.onStatus?.({ state: request.onStatus === slot.request.onStatus ? "waiting" : "superseded", tasks: {} });
  slot.request = request;
  slot.outcome = null;
  slot.status = null;
  slot.heard = null;
  const { tasks, error } = request;
  const state = firstState(request);
  if (state === "waiting" || slot.waiting) order(slot, state === "waiting" ? tasks : {});
  const each = { state, fraction: Number(state === "done"), message: "" };
  show(slot, { ...each, message: state === "waiting" ? "Starting" : error, tasks: eachTask(slot, () => each) });
}

/**
 * @param {string} name
 * @param {Status} news
 */
export function hear(name, news) {
  const slot = slots[name];
  if (!slot?.waiting || (news.serial ?? slot.serial) !== slot.serial) return;
  if (news.state === "lost") return order(slot, slot.request.tasks);
  slot.silence = 0;
  slot.heard = news;
  slot.waiting = !ENDED.includes(news.state);
  show(slot, news);
}

/** @param {string} name */
export function cancel(name) {
  if (!slots[name]?.waiting) return;
  order(slots[name], {});
  interrupt(slots[name], "cancelled", "Cancelled.");
}

/** @param {string} name */
export const retry = (name) => slots[name] && ask(name, { ...slots[name].request, stored: false });
/** @param {string} name */
export const stop = (name) => slots[name]?.waiting && ask(name, { tasks: {} });

/**
 * A job as a promise.
 * @param {string} name
 * @param {object} tasks
 * @param {(status: Status) => void} [listener]
 */
export function run(name, tasks, listener) {
  const ending = new Promise((resolve, reject) => {
    const onStatus = (/** @type {Status} */ status) => {
      if (status.state === "superseded") return reject(new DOMException("Superseded", "AbortError"));
      listener?.(status);
      if (status.state === "done") resolve(status);
      if (status.state === "failed") reject(new Error(status.message));
      if (status.state === "cancelled") reject(new DOMException("Cancelled.", "CancelError"));
    };
    ask(name, { tasks, onStatus });
  });
  return track(ending);
}

const waiting = () => Object.values(slots).filter((slot) => slot.waiting);
// Dash gives up quietly when the server stops answering, which would leave a progress bar for ever.
setInterval(() => {
  for (const slot of waiting())
    if (!document.hidden && ++slot.silence === SILENT_SECONDS) interrupt(slot, "failed", NO_ANSWER);
}, 1000);

/**
 * The server ends the jobs of a closed tab at once, and is patient with a hidden one.
 * @param {string} state
 */
const announce = (state) => waiting().length && navigator.sendBeacon(url("tab", { tab, state }));
addEventListener("pagehide", () => announce("closed"));
document.addEventListener("visibilitychange", () => announce(document.hidden ? "hidden" : "visible"));
