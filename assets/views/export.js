// The export dialog: a preview of the picture with its options, beside the data files.
import { run } from "../jobs/slots.js";
import { all, button, choice, el, fill, iconButton, save } from "../lib/dom.js";
import { ask, debounce, latest, track } from "../lib/requests.js";
import { visibleGroup } from "../panes/group.js";
import { scene, state } from "../state/store.js";
import { chartPicture, fileName, levelWords } from "./export_files.js";

/**
 * A picture that can be exported: by the server, from `values`, or by plotly.
 * @typedef {{title: string, stem: string, values?: () => object, chart?: HTMLElement}} Subject
 */

/** Up to this many edges, groups are found while a request waits. */
const QUICK_EDGES = 50_000;
/**
 * The printed width that each size stands for. Without one a figure is as on screen.
 * @type {Record<string, string>}
 */
const WIDTHS = { screen: "", column: "89 mm", page: "183 mm", slide: "338 mm", poster: "600 mm" };

/**
 * @param {string} label
 * @param {unknown} control
 */
const field = (label, control) => el("div.export-field", {}, el("span.muted", {}, label), control);
const askForPreview = latest("export/figure.png");
const refreshSoon = debounce(() => track(refresh()), 250);
const what = el("select", { name: "what", "aria-label": "Picture", onchange: refreshSoon });
const title = el("input", { name: "title", "aria-label": "Title", maxlength: 200, oninput: refreshSoon });
const size = choice(
  "Size",
  { screen: ["Screen"], column: ["1 column"], page: ["2 columns"], slide: ["Slide"], poster: ["Poster"] },
  () => {
    width.value = WIDTHS[size.value];
    letters.checked = ["column", "page"].includes(size.value);
    refreshSoon();
  },
);
const width = el("input", {
  name: "width",
  "aria-label": "Width in mm, cm or in",
  placeholder: "Width",
  maxlength: 12,
  oninput: () => {
    size.choose(Object.keys(WIDTHS).find((name) => WIDTHS[name] === width.value) ?? "");
    refreshSoon();
  },
});
const caption = el("input", { type: "checkbox", name: "caption", checked: true, onchange: refreshSoon });
const letters = el("input", { type: "checkbox", name: "letters", onchange: refreshSoon });
const names = choice("Names", { auto: ["Auto"], all: ["All"], none: ["None"] }, refreshSoon);
const ground = choice("Ground", { light: ["Light"], dark: ["Dark"] }, refreshSoon);
const scope = el("select", { name: "scope", "aria-label": "What the data covers" });
const attributes = el("input", { type: "checkbox", name: "attributes" });
const preview = el("img", { alt: "Preview" });
const problem = el("p.export-problem", { role: "alert" });
const notes = el("p.export-notes", { role: "status" });
const formats = ["png", "svg", "pdf"].map((format) => saving(format, format.toUpperCase(), "Picture", savePicture));
/** @type {Record<string, Subject>} */
let subjects = {};

/**
 * @param {string} id
 * @param {string} text
 * @param {string} label
 * @param {(id: string) => Promise<unknown>} action
 */
function saving(id, text, label, action) {
  const onclick = async () => {
    if (element.ariaBusy) return;
    element.ariaBusy = "true";
    problem.textContent = "";
    await track(action(id)).catch((error) => fill(problem, `Nothing was exported. ${error.message}`));
    element.ariaBusy = null;
  };
  const element = button(text, onclick, { "data-export": id, "aria-label": `${label} as ${text}` });
  return element;
}

/**
 * What the server says that a file cannot hold.
 * @param {{headers?: Headers} | null} file
 */
const notesOf = (file) => decodeURIComponent(file?.headers?.get("Hotruss-Notes") ?? "");

const look = () => ({
  ...state,
  title: (caption.checked && title.value) || " ",
  caption: caption.checked,
  // A bare number is in the unit of the presets.
  width: width.value.trim().replace(/\d$/, "$&mm"),
  names: names.value,
  theme: ground.value,
});

/** @param {string} format */
async function savePicture(format) {
  const { values, chart, stem } = subjects[what.value];
  const picture = chart
    ? chartPicture(chart, format, look())
    : ask(`export/figure.${format}`, { ...values?.(), ...look() });
  save(await picture, `${fileName(stem)}.${format}`);
}

/**
 * A request would not wait long enough for the groups of a large graph. If this fails, the export says why.
 */
function findGroups() {
  const { graph, filters, tau } = state;
  return run("groups", { groups: { kind: "groups", graph, params: { tau, filters } } }).catch(() => {});
}

/** @param {string} file */
async function saveFile(file) {
  const hasAllLevels = /hierarchy|report/.test(file);
  const isOfGroups = file.startsWith("groups");
  const part = hasAllLevels || isOfGroups ? "graph" : scope.value;
  const within = isOfGroups && state.view === "groups" ? state.within : null;
  const options = { scope: part, attributes: attributes.checked, within };
  const levels = isOfGroups ? [`tau${state.tau}`, within && `within-${within}`] : levelWords(state, !hasAllLevels);
  const name = fileName(...levels, part !== "graph" && part, file);
  fill(notes);
  if (scene.graph.edges > QUICK_EDGES && /^(groups|nodes|graph)\./.test(file)) await findGroups();
  const data = await ask(`export/${file}`, { ...state, ...options });
  save(data, name);
  fill(notes, notesOf(data));
}

async function refresh() {
  const { values, chart } = subjects[what.value];
  names.parentElement.hidden = !what.value.startsWith("pane");
  letters.parentElement.hidden = what.value !== "panes";
  size.parentElement.hidden = Boolean(chart);
  title.disabled = !caption.checked;
  formats[2].hidden = Boolean(chart);
  preview.ariaBusy = "true";
  problem.textContent = "";
  try {
    const picture = await askForPreview(
      values ? { ...values(), ...look(), preview: true, sharpness: width.value ? 1.5 : 1 } : null,
    );
    URL.revokeObjectURL(preview.src);
    preview.src = URL.createObjectURL(chart ? await chartPicture(chart, "png", look()) : picture);
    preview.ariaBusy = null;
    fill(problem, notesOf(picture));
  } catch (/** @type {any} */ error) {
    if (error.name !== "AbortError") fill(problem, error.message);
  }
}

/** @param {import("../panes/pane.js").Pane[]} panes */
function ofPanes(panes) {
  const [{ camera, query }] = panes;
  const which = panes.map(({ model, query }) => (state.view === "compare" ? (query.slice ?? query.tau) : model));
  return { ...query, panes: which, camera: camera.values, letters: letters.checked && panes.length > 1 };
}

/**
 * What a picture's file is called.
 * @param {import("../panes/pane.js").Pane[]} panes
 */
function stemOf(panes) {
  const [{ query, look }] = panes;
  if (query.by) return `slices-tau${query.tau}-k${look.k}`;
  if (query.view === "groups") return `tau${query.tau}-groups${query.within ? `-within-${query.within}` : ""}`;
  return panes.flatMap(({ heading }) => heading.title.match(/[a-z0-9]+/g)).join("-");
}

function subjectsOnShow() {
  const panes =
    visibleGroup()
      ?.shown()
      .sort((a, b) => (a.query.slice ?? 0) - (b.query.slice ?? 0)) ?? [];
  /**
   * @param {typeof panes} some
   * @param {string} title
   * @returns {Subject}
   */
  const of = (some, title) => {
    const stem = stemOf(some);
    return { title, stem, values: () => ofPanes(some) };
  };
  const charts = all(".view.open .js-plotly-plot")
    .filter((chart) => chart.offsetParent)
    .map((chart, place) => {
      const title = chart.closest(".card").querySelector("h2").textContent;
      return [`chart-${place}`, { title, stem: title.toLowerCase().replaceAll(" ", "-"), chart }];
    });
  /** @param {string} chart */
  const ofAllLevels = (chart) => ({
    stem: [...levelWords(state, false), chart].filter(Boolean).join("-"),
    values: () => ({ chart }),
  });
  return {
    ...(panes.length > 1 && { panes: of(panes, panes.length === 2 ? "Both panes" : "All panes") }),
    ...Object.fromEntries([
      ...panes.map((pane, place) => [`pane-${place}`, of([pane], pane.heading.title)]),
      ...charts,
    ]),
    icicles: { title: "Icicles of the hierarchy", ...ofAllLevels("icicles") },
    sizes: { title: "Truss and core size against k", ...ofAllLevels("sizes") },
  };
}

/**
 * @param {string} name
 * @param {string} hint
 * @param {Record<string, string>} files
 */
function row(name, hint, files) {
  const buttons = Object.entries(files).map(([file, text]) => saving(file, text, name, saveFile));
  return el("div.export-row", {}, el("span", {}, name, el("small.muted", {}, hint)), buttons);
}

const dialog = el(
  "dialog.card",
  { id: "export-dialog", "aria-label": "Export", onclose: () => askForPreview(null) },
  iconButton("close", "Close", () => dialog.close()),
  el(
    "section.export-picture",
    {},
    el("h2", {}, "Picture"),
    el("div.export-fields", {}, field("Show", what), field("Size", [size, width])),
    el("div.export-fields", {}, el("div.export-field", {}, el("label", {}, caption, "Caption"), title)),
    el(
      "div.export-fields",
      {},
      field("Names", names),
      field("Ground", ground),
      el("label", {}, letters, "Panel letters"),
    ),
    el("div.export-preview", {}, preview),
    el("div.export-row", {}, problem, formats),
  ),
  el(
    "section",
    {},
    el("h2", {}, "Data"),
    field("Rows", scope),
    el("label", {}, attributes, "With my attributes, ids and positions"),
    row("Edges", "truss number and component", { "edges.csv": "CSV", "edges.xlsx": "Excel" }),
    row("Nodes", "truss, core, component and group", { "nodes.csv": "CSV", "nodes.xlsx": "Excel" }),
    row("Graph", "", { "graph.graphml": "GraphML", "graph.gexf": "GEXF", "graph.cyjs": "Cytoscape" }),
    el("small.muted", {}, "GEXF and Cytoscape also carry the positions and colours on screen."),
    notes,
    el("h2", {}, "All levels"),
    row("Groups", "size, density and leaders", { "groups.csv": "CSV", "groups.xlsx": "Excel" }),
    row("Hierarchy", "nested components as JSON", {
      "truss-hierarchy.json": "Trusses",
      "core-hierarchy.json": "Cores",
    }),
    row("Report", "one page that opens offline", { "report.html": "HTML" }),
  ),
);

/**
 * Keeps the last choice if it is still offered.
 * @param {HTMLSelectElement} select
 * @param {unknown[][]} choices
 */
function setChoices(select, choices) {
  const { value: last } = select;
  fill(
    select,
    choices.map(([value, text]) => text && el("option", { value, selected: value === last }, text)),
  );
}

export function open() {
  const [truss, core] = Object.values(scene.panes).map(
    ({ headings }) => headings[scene.levels.indexOf(state.k ?? 0)].title,
  );
  const where = state.focus ? " in the focus" : "";
  const isSelected = state.nodes.length > 0 || state.edge !== null;
  const parts = {
    truss: truss + where,
    core: core + where,
    focus: where && (state.focus?.startsWith("group") ? "The group in focus" : "The component in focus"),
    selection: isSelected && "The selection",
  };
  subjects = subjectsOnShow();
  setChoices(scope, Object.entries({ graph: "Whole graph", ...parts }));
  what.value = "";
  setChoices(
    what,
    Object.entries(subjects).map(([name, { title }]) => [name, title]),
  );
  // A title that the user wrote stays until the scene's own changes.
  if (title.defaultValue !== scene.title) {
    title.defaultValue = scene.title;
    title.value = scene.title;
  }
  names.choose(state.names);
  ground.choose(state.theme);
  preview.removeAttribute("src");
  fill(notes);
  document.body.appendChild(dialog).showModal();
  refreshSoon();
}
