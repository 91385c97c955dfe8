// The import dialog: a file's first rows and its load report, following the options as the user changes them.
import { button, count, el, fill, icon, iconButton } from "../lib/dom.js";
import { debounce, latest } from "../lib/requests.js";
import { send } from "./sending.js";
import { namesOf } from "./upload_files.js";

const FIELDS = {
  ...{ member: "File in the archive", format: "Format", sheet: "Sheet", separator: "Separator", header: "First row" },
  ...{ encoding: "Encoding", source: "Source", target: "Target", weight: "Weight" },
};
const SEPARATORS = { ",": "Comma", ";": "Semicolon", "\t": "Tab", " ": "Spaces", "|": "Bar", ":": "Colon" };
const ENCODINGS = {
  ...{ "utf-8": "UTF-8", "utf-16": "UTF-16", cp1252: "Western (Windows)", mac_roman: "Western (Mac)" },
  ...{
    cp1250: "Central European",
    cp1251: "Cyrillic",
    cp1253: "Greek",
    cp1254: "Turkish",
    cp1255: "Hebrew",
    cp1256: "Arabic",
  },
  ...{ gb18030: "Chinese, simplified", big5: "Chinese, traditional", cp932: "Japanese", cp949: "Korean" },
};
const ROLES = ["source", "target", "weight"];
/**
 * Choices that lose their meaning when another changes.
 * @type {Record<string, string[]>}
 */
const RESETS = {
  member: ["format", "sheet", "separator", "header", "encoding", ...ROLES, "min_weight"],
  sheet: ["header", ...ROLES, "min_weight"],
  format: ROLES,
  separator: ROLES,
};

const askForPreview = latest("preview");
/** @type {import("./sending.js").Import} */
let draft;
/** @type {(choices: import("./sending.js").Import) => unknown} */
let onSubmit;
/**
 * The server's `FilePreview`.
 * @type {Record<string, any>}
 */
let found = {};

/**
 * @param {string} title
 * @param {HTMLElement} control
 */
const field = (title, control) => el("label.import-field", {}, el("span.muted", {}, title), control);
const fields = Object.fromEntries(
  Object.entries(FIELDS).map(([name, title]) => {
    const select = el("select", { name, onchange: () => choose(name, JSON.parse(select.value)) });
    return [name, field(title, select)];
  }),
);
const threshold = el("input", { name: "min_weight", type: "number", step: "any", placeholder: "All edges" });
const flags = Object.entries({
  two_mode: "Two-mode: the ends are different kinds",
  absolute: "Ignore the weight's sign",
}).map(([name, text]) => {
  const box = el("input", { type: "checkbox", name, onchange: () => choose(name, box.checked || null) });
  return el("label.import-flag", {}, box, text);
});
const picker = el("input", { type: "file", id: "import-nodes-file", hidden: true });
const title = el("span.muted");
const nodeTable = el("div.import-nodes");
const summary = el("div.import-report", { role: "status" });
const rows = el("div.import-rows", { tabindex: 0, role: "region", "aria-label": "The start of the file" });
const submit = el(
  "button.button.primary",
  {
    id: "import-submit",
    onclick: () => {
      dialog.close();
      onSubmit(draft);
    },
  },
  "Import",
);
const dialog = el(
  "dialog.import",
  { id: "import-dialog", "aria-modal": "true", "aria-labelledby": "import-title", onclose: () => dialog.remove() },
  el("h2", { id: "import-title" }, "Import ", title),
  el("div.import-options", {}, Object.values(fields), field("Minimum weight", threshold), flags),
  [rows, summary],
  el(
    "footer",
    {},
    nodeTable,
    picker,
    button("Cancel", () => dialog.close()),
    submit,
  ),
);

const refreshSoon = debounce(refresh, 250);
threshold.oninput = () => {
  draft.options.min_weight = Number.isFinite(threshold.valueAsNumber) ? threshold.valueAsNumber : null;
  refreshSoon();
};
picker.onchange = () => {
  addNodeTable(picker.files[0]);
  picker.value = "";
};
dialog.ondragover = (/** @type {DragEvent} */ event) => event.preventDefault();
dialog.ondrop = (/** @type {DragEvent} */ event) => {
  event.preventDefault();
  addNodeTable(event.dataTransfer?.files[0]);
};

/**
 * @param {string} name
 * @param {unknown} value
 */
function choose(name, value) {
  const { options } = draft;
  const other = { source: "target", target: "source" }[name];
  if (other && value !== null && value === (options[other] ?? found[other]))
    options[other] = options[name] ?? found[name]; // a swap
  options[name] = value;
  for (const dependent of RESETS[name] ?? []) delete options[dependent];
  threshold.value = options.min_weight ?? "";
  refresh();
}

/** @param {File} [file] */
async function addNodeTable(file) {
  const current = draft;
  if (!file) return;
  fill(nodeTable, el("span.muted", {}, `Uploading ${file.name}…`));
  submit.disabled = true;
  let problem = "";
  try {
    current.nodes = await send(file);
  } catch (error) {
    problem = /** @type {Error} */ (error).message;
  }
  if (current !== draft) return;
  await refresh();
  if (problem) showReport({ error: problem });
}

async function refresh() {
  dialog.ariaBusy = "true";
  showNodeTable();
  try {
    const answer = await askForPreview({
      file: draft.upload.file,
      nodes: draft.nodes?.file,
      options: JSON.stringify(draft.options),
    });
    found = answer.found;
    showOptions(answer.formats);
    showRows();
  } catch (/** @type {any} */ error) {
    if (error.name === "AbortError") return;
    found = { error: error.message };
  }
  showReport(found);
  submit.disabled = Boolean(found.error);
  dialog.ariaBusy = null;
}

/**
 * Fills a list with [value, text] pairs, after the choice to leave it to detection.
 * @param {string} name
 * @param {any[][]} choices
 */
function setChoices(name, choices, applies = true) {
  const chosen = draft.options[name] ?? null;
  const detected = choices.find(([value]) => value === found[name])?.[1] ?? found[name];
  const listed = [[null, chosen === null && detected ? `${detected} (detected)` : "Detect"], ...choices];
  fill(
    fields[name].lastChild,
    listed.map(([value, text]) => el("option", { value: JSON.stringify(value), selected: value === chosen }, text)),
  );
  fields[name].hidden = !applies && chosen === null;
}

/** @param {Record<string, string>} formats */
function showOptions(formats) {
  const plain = (/** @type {string[]} */ names) => names.map((name) => [name, name]);
  const columns = /** @type {string[]} */ (found.columns).map((name, place) => [place + 1, name]);
  const hasEnds = columns.length > 1 && !["matrix", "adjlist"].includes(found.format);
  const weights = hasEnds
    ? columns.filter(([place]) => place !== found.source && place !== found.target)
    : plain(found.edge_attributes);
  setChoices("member", plain(found.members), found.members.length > 1);
  setChoices("format", Object.entries(formats));
  setChoices("sheet", plain(found.sheets), found.sheets.length > 1);
  setChoices("separator", Object.entries(SEPARATORS), found.separator !== null);
  setChoices(
    "header",
    [
      [true, "Header"],
      [false, "Data"],
    ],
    columns.length > 0 && found.format !== "parquet",
  );
  setChoices("encoding", Object.entries(ENCODINGS), !["xlsx", "parquet"].includes(found.format));
  for (const end of ["source", "target"]) setChoices(end, columns, hasEnds);
  setChoices("weight", weights, weights.length > 0);
  const mayHaveWeights = !found.report && !found.error && !hasEnds; // a large file, not read to its end
  threshold.parentElement.hidden = fields.weight.hidden && !found.weight && !mayHaveWeights && threshold.value === "";
  flags[0].hidden = !columns.length;
  flags[1].hidden = threshold.parentElement.hidden;
}

function showRows() {
  /** @type {Record<string, any[]>} */
  const { columns, lines, rows: cells } = found;
  if (!cells.length) return fill(rows, lines.length > 0 && el("pre", {}, lines.join("\n")));
  const roles = columns.map((_, place) => ROLES.find((role) => found[role] === place + 1));
  /**
   * @param {string} tag
   * @param {unknown[]} texts
   */
  const row = (tag, texts) =>
    el(
      "tr",
      {},
      texts.map((text, place) => {
        const about = { "data-role": roles[place], "data-ignored": Boolean(found.source) && !roles[place] };
        return el(tag, about, text, tag === "th" && roles[place] && el("small", {}, roles[place]));
      }),
    );
  fill(
    rows,
    el(
      "table",
      {},
      el("thead", {}, row("th", columns)),
      el(
        "tbody",
        {},
        cells.map((texts) => row("td", texts)),
      ),
    ),
  );
  rows.querySelector("th[data-role=target]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** @param {Record<string, any>} preview */
function showReport({ error, report, n_nodes, n_edges, node_attributes, notes }) {
  summary.classList.toggle("error", Boolean(error));
  if (error) return fill(summary, el("p", {}, error));
  if (!report) return fill(summary, el("p.muted", {}, "This file is large, so its counts come with the import."));
  const attributes = node_attributes.slice(0, 6).join(", ") + (node_attributes.length > 6 ? ", …" : "");
  const size = el("strong", {}, `${count(n_nodes, "node")} and ${count(n_edges, "edge")}`);
  const remarks =
    notes.length > 0 &&
    el(
      "ul",
      {},
      notes.map((/** @type {string} */ note) => el("li", {}, note)),
    );
  fill(summary, el("p", {}, size, attributes && el("span.muted", {}, ` · node attributes: ${attributes}`)), remarks);
}

function showNodeTable() {
  const remove = iconButton("close", "Remove the node table", () => {
    draft.nodes = null;
    refresh();
  });
  if (draft.nodes)
    return fill(nodeTable, el("span.menu-name", {}, el("span.muted", {}, "Node table: "), draft.nodes.name), remove);
  fill(
    nodeTable,
    button([icon("plus"), "Add a node table…"], () => picker.click()),
    el("span.menu-name.muted", {}, "for names and attributes"),
  );
}

/**
 * @param {import("./sending.js").Import} choices
 * @param {typeof onSubmit} runImport
 */
export function open(choices, runImport) {
  onSubmit = runImport;
  draft = { ...structuredClone(choices), onto: "" };
  title.textContent = namesOf(choices);
  threshold.value = choices.options.min_weight ?? "";
  for (const each of [...Object.values(fields), threshold.parentElement]) each.hidden = each !== fields.format;
  for (const { firstChild: box } of flags) box.checked = Boolean(draft.options[box.name]);
  fill(rows);
  fill(summary, el("p.muted", {}, "Reading the file…"));
  document.body.appendChild(dialog).showModal();
  refresh();
}
