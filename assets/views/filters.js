// The Filter panel, and the row of chips for the filters that are set.
import { all, button, byId, choice, el, fill, icon, number } from "../lib/dom.js";
import { ask } from "../lib/requests.js";
import { fail } from "../shell/notices.js";
import { suggestionButton } from "../shell/suggestions.js";
import { partsOf, withParts } from "../state/filters.js";
import { scene, sceneQuery, set, state, wanted, watch } from "../state/store.js";

/** @param {string} key */
const current = (key) => partsOf(wanted().filters, key);
/**
 * @param {string} key
 * @param {unknown[]} parts
 */
const choose = (key, parts) => set({ filters: withParts(wanted().filters, key, parts) });

/**
 * A part of a filter, with the signs that separate parts encoded.
 * @param {string} text
 */
const escaped = (text) => text.replace(/[%:;]/g, encodeURIComponent);
/** @param {string} part */
const unescaped = (part) => part.replace(/%(25|3A|3B)/gi, decodeURIComponent);

/**
 * Two thumbs on a histogram. An end that is at its limit stays open.
 * @param {Criterion} criterion
 */
function rangeEditor({ key, name, stops, heights, dates }) {
  const spelled = dates.length ? dates : stops.map(String);
  const limits = [spelled[0], spelled[spelled.length - 1]];
  const bars = heights.map((height) => el("i", { style: { height: `${100 * height}%` } }));
  const [thumbs, entries] = ["range", dates.length ? "text" : "number"].map((type) =>
    ["Least", "Most"].map((end) => el("input", { type, "aria-label": `${end} of ${name}` })),
  );
  const problem = el("p.filter-problem", { role: "alert" });
  /**
   * @param {number} least
   * @param {number} most
   */
  const shade = (least, most) => bars.forEach((bar, at) => bar.classList.toggle("out", at < least || at > most));

  /**
   * The least and the most that a range keeps. Only the server can read dates.
   * @param {string[]} parts
   */
  async function spanOf(parts) {
    const [test, ...given] = parts;
    if (!["range", "window", "between"].includes(test)) return [-Infinity, Infinity];
    /** @type {(number | null)[]} */
    const ends = dates.length
      ? await ask("span", { graph: state.graph, filters: [key, ...parts].join(":") })
      : given.map((text) => (text ? Number(text) : null));
    return [ends[0] ?? -Infinity, ends[1] ?? Infinity];
  }

  /** @param {Error} error */
  const explain = (error) => {
    problem.textContent = error.message;
  };

  function commit() {
    const given = entries.map(({ value }, end) => (value === limits[end] ? "" : escaped(value.trim())));
    const parts = given.join("") ? ["range", ...given] : [];
    problem.textContent = "";
    spanOf(parts).then(() => choose(key, parts), explain);
  }

  /** @param {number[]} span */
  function place([least, most]) {
    [least, most].forEach((value, end) => {
      thumbs[end].value = stops.findLastIndex((stop) => stop <= value);
    });
    // Where the thumbs meet, the one that can still move lies on top.
    thumbs[0].style.zIndex = Number(2 * thumbs[0].value > stops.length);
    shade(thumbs[0].valueAsNumber, thumbs[1].valueAsNumber);
  }

  thumbs.forEach((thumb, end) => {
    Object.assign(entries[end], { step: "any", onchange: commit });
    Object.assign(thumb, { max: stops.length - 1, onchange: commit }).oninput = () => {
      thumb.value = (end ? Math.max : Math.min)(...thumbs.map((each) => each.valueAsNumber));
      entries[end].value = spelled[thumb.value];
      thumb.ariaValueText = entries[end].value;
      shade(thumbs[0].valueAsNumber, thumbs[1].valueAsNumber);
    };
  });
  const show = () => {
    const parts = current(key);
    const isRange = !["only", "not"].includes(parts[0]);
    entries.forEach((entry, end) => {
      entry.value = (isRange && unescaped(parts[end + 1] ?? "")) || limits[end];
      thumbs[end].ariaValueText = entry.value;
    });
    const isStillSet = () => String(current(key)) === String(parts);
    spanOf(parts).then((span) => {
      if (isStillSet()) place(span);
    }, explain);
  };
  const between = el("span.muted", {}, "to");
  return {
    show,
    parts: [el("div.histogram", {}, bars, thumbs), el("div.filter-row", {}, entries[0], between, entries[1]), problem],
  };
}

/** @param {Criterion} criterion */
function valueEditor({ key, values }) {
  const boxes = values.map(([value]) => el("input", { type: "checkbox", value, onchange: commit }));
  const test = choice("What to do with them", { only: ["Keep only these"], not: ["Leave these out"] }, commit);
  function commit() {
    const chosen = boxes.filter((box) => box.checked).map((box) => box.value);
    choose(key, chosen.length ? [test.value, ...chosen] : []);
  }
  const show = () => {
    const [given, ...chosen] = current(key);
    if (given) test.choose(given);
    for (const box of boxes) box.checked = chosen.includes(box.value);
  };
  const rows = values.map(([, name, size], at) =>
    el(
      "label.menu-item",
      {},
      boxes[at],
      el("span.menu-name", {}, name),
      el("span.menu-detail.muted", {}, number(size)),
    ),
  );
  return { show, parts: [test, el("div.filter-values", {}, rows)] };
}

function startPanel() {
  const hubs = el("input", { type: "number", min: 0, max: 1e6, placeholder: 0, id: "hubs" });
  hubs.onchange = () => choose("hubs", hubs.valueAsNumber >= 1 ? [Math.min(Math.floor(hubs.value), 1e6)] : []);
  const isolated = el("input", { type: "checkbox", id: "isolated" });
  isolated.onchange = () => choose("isolated", isolated.checked ? ["hidden"] : []);
  const selected = el("div");
  const attribute = el("select", { "aria-label": "Attribute" });
  const body = el("div.filter-body");
  const panel = el(
    "div.menu",
    { id: "filter-panel", popover: "auto", role: "group", "aria-label": "Filter" },
    selected,
    el("label.filter-row", {}, "Leave out the largest hubs", hubs),
    el("label.filter-row", {}, "Hide nodes left without edges", isolated),
    attribute,
    body,
  );
  let editor = { show() {}, parts: [/** @type {unknown} */ (null)] };
  let listed = "";

  async function listAttributes() {
    const { graph } = state;
    /** @type {Criterion[]} */
    const criteria = await ask("criteria", { graph });
    if (graph !== state.graph) return;
    listed = graph;
    fill(
      attribute,
      criteria.map(({ name }) => el("option", {}, name)),
    ).hidden = !criteria.length;
    attribute.onchange = () => {
      const criterion = criteria[attribute.selectedIndex];
      editor = criterion ? (criterion.stops.length ? rangeEditor : valueEditor)(criterion) : { show() {}, parts: [] };
      fill(body, editor.parts, el("p.muted", {}, criterion?.note ?? "This graph has no weights or attributes."));
      editor.show();
    };
    attribute.onchange();
  }

  /** A thumb that is being dragged stays under the pointer. */
  function reflect() {
    if (!panel.matches(":popover-open") || panel.querySelector("[type=range]:active")) return;
    hubs.value = current("hubs")[0] ?? "";
    isolated.checked = current("isolated").length > 0;
    editor.show();
  }

  async function refresh() {
    if (!panel.matches(":popover-open")) return;
    reflect();
    if (listed !== state.graph) await listAttributes();
    const { nodes, edge } = state;
    const answer = (nodes.length || edge !== null) && (await ask("selection", { ...sceneQuery(), nodes, edge }));
    fill(
      selected,
      answer ? suggestionButton(answer.suggestion) : el("p.muted", {}, "Select nodes or an edge to leave them out."),
    );
  }

  byId("header").append(panel);
  all("#filter-button")[0].popoverTargetElement = panel;
  panel.ontoggle = () => {
    if (scene) refresh().catch(fail);
  };
  watch(["wanted"], reflect);
  watch(["scene"], () => refresh().catch(fail));
}

function showChips() {
  const { filtering } = scene;
  byId("filters").hidden = !filtering;
  if (!filtering) return;
  const chips = filtering.chips.map(({ words, others }) =>
    button([el("span.menu-name", {}, words), icon("close")], () => set({ filters: others || null }), {
      "aria-label": `Remove the filter: ${words}`,
      "data-tip": `${words}. Press to remove this filter.`,
    }),
  );
  fill(byId("filters"), chips, el("p.muted", {}, filtering.sentence), suggestionButton(filtering.suggestion));
}

export function startFilters() {
  startPanel();
  watch(["scene"], showChips);
}
