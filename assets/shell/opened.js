// One line above the picture about the graph that was just opened. It unfolds on request, and leaves by
// itself unless it warns.
import { button, byId, count, el, fill, iconButton } from "../lib/dom.js";
import { FALLBACK_TAU, USUAL_TAU } from "../state/opening.js";
import { scene, state, watch } from "../state/store.js";

const SECONDS = 12;
const WHY_THIS_TAU = `Opened at τ = ${FALLBACK_TAU}, since truss and core hardly differ at τ = ${USUAL_TAU}.`;
let timer = 0;

const isAtFallback = () => !state.tauChosen && state.tau === FALLBACK_TAU;

/** @param {AboutGraph} graph */
export function readReport({ nodes, edges, format, columns, notes }) {
  const source = [format && `, read as ${format}`, columns.length > 0 && ` from ${columns.join(" and ")}`];
  return [
    el("p", {}, `${count(nodes, "node")} and ${count(edges, "edge")}`, source, "."),
    notes.length > 0 && el("p.muted", {}, notes.join(" ")),
  ];
}

function hide() {
  clearTimeout(timer);
  fill(byId("opened")).hidden = true;
}

/**
 * @param {HTMLElement} content
 * @param {boolean} warns
 */
function show(content, warns) {
  hide();
  const line = fill(byId("opened"), content, iconButton("close", "Dismiss", hide));
  line.classList.toggle("warns", warns);
  line.hidden = false;
  const leaveUnlessRead = () => {
    if (line.matches(":hover, :focus-within, :has([open])")) timer = setTimeout(leaveUnlessRead, 2000);
    else hide();
  };
  if (!warns) timer = setTimeout(leaveUnlessRead, 1000 * SECONDS);
}

/**
 * Says what was read from a file.
 * @param {(() => unknown) | false} openOptions
 */
export function tellImported(openOptions) {
  const { name, nodes, edges, sharing, warnings } = scene.graph;
  const words = [`${count(nodes, "node")} and ${count(edges, "edge")}.`, sharing, warnings[0]].filter(Boolean);
  const summary = el(
    "summary",
    {},
    el(
      "span",
      {},
      el("strong", {}, name),
      ": ",
      words.join(" "),
      isAtFallback() && el("span.opened-why", {}, ` ${WHY_THIS_TAU}`),
    ),
    el("span.opened-more", {}, warnings.length > 1 ? `${count(warnings.length - 1, "more note")}` : "Details"),
  );
  const report = el("div.opened-report", {}, el("div", {}, readReport(scene.graph)));
  if (openOptions) report.append(button("Import options…", openOptions));
  show(el("details", {}, summary, report), warnings.length > 0);
}

export function startOpened() {
  byId("opened").ariaLive = "polite";
  watch(["graph", "tau"], (news) => {
    if (news.includes("graph")) return isAtFallback() ? show(el("p", {}, WHY_THIS_TAU), false) : hide();
    // The reason holds only for the τ that it speaks of.
    if (byId("opened").querySelector("details")) byId("opened").querySelector(".opened-why")?.remove();
    else hide();
  });
}
