// The guided tour. A step is a change of state, so the panes stay live and the address restores it.
// The tour only borrows the page: leaving it gives back the graph and the picture that the user came with.
import { all, button, byId, el, fill, icon, rich } from "../lib/dom.js";
import { ask, query, track } from "../lib/requests.js";
import { fail, runWithProgress } from "../shell/notices.js";
import { suggestionButton } from "../shell/suggestions.js";
import { differences } from "../state/changes.js";
import { amend } from "../state/history.js";
import { levelIndex, scene, set, state, watch, whileOpen } from "../state/store.js";

/** @typedef {{graph: string, title: string, isStudy?: boolean, download?: object | null}} Chapter */
/** @typedef {{state: State, title: string}} Own */
/**
 * What a tour is of.
 * @typedef {Pick<State, "graph" | "filters" | "tau" | "h" | "tied" | "label">} Subject
 */

/** @type {{hops: number, chapters: Chapter[]}} */
const { hops, chapters } = await ask("tour");
const WHOLE = { top: null, focus: null, lit: null };
/**
 * The steps by subject.
 * @type {Map<string, any[]>}
 */
const known = new Map();
/**
 * What the user came with, while the tour is open.
 * @type {Own | null}
 */
let own = null;
/**
 * The same as it last was outside the tour.
 * @type {Own | null}
 */
let outside = null;
/**
 * The graphs that the tour opened, unlike those that the user opens meanwhile.
 * @type {Set<string>}
 */
const visited = new Set();
let isOpeningChapter = false;

/**
 * @param {Subject} of
 * @returns {Subject}
 */
const subjectOf = ({ graph, filters, tau, h, tied, label }) => ({ graph, filters, tau, h, tied, label });
const onShow = () => ({ state, title: scene.graph.name });
/**
 * @param {Subject} subject
 * @param {number} step
 */
const go = (subject, step) => () => track(visit(subject, step)).catch(fail);

/** @param {Subject} subject */
async function stepsOf(subject) {
  if (!known.has(query(subject))) known.set(query(subject), (await ask("tour-steps", subject)).steps);
  return known.get(query(subject)) ?? [];
}

/**
 * @param {Subject} subject
 * @param {number} wanted
 */
async function visit(subject, wanted) {
  const steps = await stepsOf(subject);
  const step = Math.min(wanted, steps.length - 1);
  const { k, color, difference, nodes, edge } = steps[step];
  if (state.view !== "case-study") return;
  visited.add(subject.graph);
  await set({ ...subject, ...WHOLE, zoom: null, step, k, color, difference, nodes, edge });
}

/** @param {Chapter} chapter */
const opening =
  (chapter, step = 0) =>
  async () => {
    const { graph, title, isStudy, download } = chapter;
    try {
      if (download) await runWithProgress("scene", { download }, title);
      chapter.download = null;
      const usual = { graph, filters: null, tau: hops, h: hops, tied: true, label: null };
      isOpeningChapter = true;
      await go(graph === own?.state.graph && !isStudy ? subjectOf(own.state) : usual, step)();
    } catch (error) {
      fail(error, opening(chapter, step));
    }
    isOpeningChapter = false;
  };

/**
 * A step's words hold only while the panes show that step. Otherwise the panes' own sentence stands in.
 * @param {any} told
 * @param {() => unknown} again
 */
function storyOf(told, again) {
  const { title, text, suggestion, k, color, difference, nodes, edge } = told ?? {};
  const selection = (nodes?.length || edge !== null) && { nodes, edge };
  if (told && !differences(state, { ...WHOLE, k, color, difference, ...selection }).length) {
    /** @param {Partial<State>} change */
    const accept = (change) => (change.view ? set(change) : go({ ...subjectOf(state), ...change }, state.step - 1)());
    return [
      el("h2", {}, title),
      el(
        "p",
        {},
        text,
        (!suggestion?.change.view || own?.state.graph === state.graph) && suggestionButton(suggestion, accept),
      ),
    ];
  }
  const resume = told && { remark: "", action: `Back to “${title}”`, tip: "", change: {} };
  return [
    el("h2", {}, `At k = ${state.k}`),
    el("p", {}, rich(scene.sentences[levelIndex()]), suggestionButton(resume, again)),
  ];
}

function draw() {
  const subject = subjectOf(state);
  const told = known.get(query(subject)) ?? [];
  if (!told.length) track(stepsOf(subject)).then(draw, fail);
  const step = Math.min(state.step, told.length - 1);
  const studies = chapters.filter(({ isStudy, download }) => isStudy && !download);
  const place = studies.findIndex(({ graph }) => graph === state.graph);
  const [before, after] = place < 0 ? [] : [studies[place - 1], studies[place + 1]];
  const back = step > 0 ? go(subject, step - 1) : before && opening(before, Infinity);
  const next = step < told.length - 1 ? go(subject, step + 1) : after && opening(after);

  const mine = own && !chapters.some(({ graph }) => graph === own?.state.graph) && own;
  /** @type {Chapter[]} */
  const offered = mine ? [{ graph: mine.state.graph, title: mine.title }, ...chapters] : chapters;
  const tabs = offered.map((chapter) => {
    const tip = chapter.download && "Download it from its publisher, and start its tour.";
    const about = { "aria-pressed": String(chapter.graph === state.graph), "data-tip": tip, onclick: opening(chapter) };
    return el("button", about, el("span.menu-name", {}, chapter.title), chapter.download && icon("download"));
  });
  const dots = told.map(({ title }, index) =>
    el("button.tour-dot", {
      "aria-label": title,
      "data-tip": title,
      "aria-current": index === step && "step",
      onclick: go(subject, index),
    }),
  );
  const explore = () => {
    own = null;
    set({ view: "beside", step: 0 });
  };
  const ending = own?.state.graph === state.graph ? "Explore" : "Done";
  const onclick = next || (ending === "Done" ? () => set({ view: "beside" }) : explore);
  const focused = byId("tour").querySelector(":focus")?.id;
  fill(
    byId("tour"),
    el("div.tour-place", {}, el("div.segmented", {}, tabs), el("div", {}, dots)),
    el("div.tour-story", { "aria-live": "polite" }, storyOf(told[step], go(subject, step))),
    button("Back", back, { id: "tour-back", disabled: !back }),
    el(
      "button.button.primary",
      { id: "tour-next", onclick, disabled: !told.length, "data-last": !next },
      next ? "Next" : ending,
    ),
  );
  if (focused) byId(focused).focus();
}

/** @param {string[]} news */
function follow(news) {
  const came = own?.state;
  if (state.view !== "case-study") {
    own = null;
    // Back and Forward bring a whole state of their own, and so does opening a file.
    const isByTab = news.every((field) => ["wanted", "view"].includes(field));
    if (came && isByTab) amend(() => set({ ...came, view: state.view, theme: state.theme, step: 0 }));
  } else if (!came) {
    own = outside ?? onShow();
    // The first step amends the entry that the tab made, or Back would only ever lead to it again.
    amend(go(subjectOf(state), state.step));
  } else if (!isOpeningChapter && (state.graph === came.graph ? !news.includes("graph") : !visited.has(state.graph))) {
    own = onShow(); // the user filtered their graph, or opened another
  }
}

export function start() {
  watch(["view", "graph", "filters"], follow);
  watch(["wanted"], () => {
    if (state.view !== "case-study") outside = onShow();
  });
  whileOpen("case-study", ["scene", "step", "k", "difference", "nodes", "edge", "lit"], draw);
  document.addEventListener("keydown", (event) => {
    const target = { PageUp: "#tour-back", PageDown: "#tour-next:not([data-last])" }[event.key];
    if (!target || state.view !== "case-study" || all("dialog[open]").length) return;
    event.preventDefault();
    all(target)[0]?.click();
  });
}
