// Progress bars and messages. They float above the picture, which stays as it was.
import { cancel, run } from "../jobs/slots.js";
import { button, byId, el, iconButton } from "../lib/dom.js";

const QUIET_MS = 250; // work that ends sooner shows no bar
/** @type {Map<string, any>} */
const bars = new Map();

/** @param {string} name */
function makeBar(name) {
  const parts = [el("span.progress-text", { role: "status" }), el("progress", { "aria-label": "Progress" })];
  const stop = button("Cancel", () => bar.cancel());
  const bar = el("div.notice.progress", { hidden: true }, parts, el("span.progress-percent.muted"), stop);
  setTimeout(() => {
    bar.hidden = false;
  }, QUIET_MS);
  byId("notices").prepend(bar);
  return bars.set(name, bar).get(name);
}

/**
 * @param {string} name
 * @param {{text: string, fraction?: number, cancel: () => unknown} | null} status
 */
export function progress(name, status) {
  const bar = bars.get(name) ?? (status && makeBar(name));
  if (!bar) return;
  clearTimeout(bar.removal);
  // The next step of the same work often follows at once, and takes the bar over.
  if (!status) {
    bar.removal = setTimeout(() => {
      if (bars.delete(name)) bar.remove();
    });
    return;
  }
  const [text, meter, percent] = bar.children;
  bar.cancel = status.cancel;
  text.textContent = status.text;
  percent.textContent = status.fraction ? `${Math.floor(100 * status.fraction)}%` : "";
  if (status.fraction) meter.value = status.fraction;
  else meter.removeAttribute("value");
}

/**
 * Runs a job behind a progress bar.
 * @param {string} slot
 * @param {object} tasks
 * @param {(status: import("../jobs/slots.js").Status) => void} [listener]
 */
export function runWithProgress(slot, tasks, subject = "", listener) {
  return run(slot, tasks, (news) => {
    const { state, message, fraction } = news;
    listener?.(news);
    const status = {
      text: [subject, message || "Starting"].filter(Boolean).join(": "),
      fraction: state === "running" ? fraction : 0,
      cancel: () => cancel(slot),
    };
    progress(slot, ["waiting", "running"].includes(state) ? status : null);
  });
}

/** Removes the message, and tells whether there was one. */
export function dismiss() {
  const message = byId("notices").querySelector(".message");
  message?.remove();
  return Boolean(message);
}

/**
 * Shows one message in place of the last. `actions` maps the text of a button to what it does.
 * @param {{title?: string, text: unknown, actions?: Record<string, any>, isError?: boolean, seconds?: number}} message
 */
export function notify({ title, text, actions = {}, isError, seconds }) {
  dismiss();
  const element = el(
    isError ? "div.notice.message.error" : "div.notice.message",
    { role: isError ? "alert" : "status" },
    el("div.message-text", {}, title && el("strong", {}, title), typeof text === "string" ? el("p", {}, text) : text),
    Object.entries(actions).map(
      ([name, action]) =>
        action &&
        button(name, () => {
          dismiss();
          action();
        }),
    ),
    iconButton("close", "Dismiss", dismiss),
  );
  byId("notices").append(element);
  if (seconds) setTimeout(() => element.remove(), 1000 * seconds);
}

/** @param {string} text */
export const report = (text, actions = {}) => notify({ text, actions, isError: true });

/**
 * Tells how some work ended, unless newer work took its place.
 * @param {any} error
 * @param {() => unknown} [retry]
 */
export function fail(error, retry, moreActions = {}) {
  if (error.name === "CancelError") notify({ text: "Cancelled.", actions: { "Start again": retry } });
  else if (error.name !== "AbortError") report(error.message, { Retry: retry, ...moreActions });
}
