// A file that is chosen or dropped: sends it, imports it in a job, and reports what was read.
import { el } from "../lib/dom.js";
import { ask, track } from "../lib/requests.js";
import { dismiss, fail, report, runWithProgress } from "../shell/notices.js";
import { startOpened, tellImported } from "../shell/opened.js";
import { set, state } from "../state/store.js";
import { send } from "./sending.js";
import { inOrder, namesOf, nodeTableAmong } from "./upload_files.js";

/** @typedef {import("./sending.js").Upload} Upload */
/** @typedef {import("./sending.js").Import} Import */

/** As in hotruss_dashboard/tasks/import_file.py. */
const MOST_FILES = 100;

const input = el("input", { type: "file", id: "file-input", multiple: true, hidden: true });
/**
 * By the graph that each made.
 * @type {Map<string, Import>}
 */
const imports = new Map();

export const chooseFile = () => input.click();
/** @param {Import} choices */
const openDialog = (choices) => track(import("./importing.js").then((dialog) => dialog.open(choices, runImport)));
/**
 * What opens the import dialog for a graph that was uploaded from this page, if it was.
 * @param {string} graph
 */
export const importOptions = (graph) =>
  imports.has(graph) && (() => openDialog(/** @type {Import} */ (imports.get(graph))));

/** @param {Import} choices */
async function runImport(choices) {
  const { upload, options, nodes, others = [], onto = "" } = choices;
  const params = { file: upload.file, options, nodes: nodes?.file ?? null, others: others.map(({ file }) => file) };
  try {
    await runWithProgress("upload", { graph: { kind: "import_file", graph: onto, params } }, namesOf(choices));
    const { graph } = await ask("imported", { ...params, options: JSON.stringify(options), onto }, { method: "POST" });
    imports.set(graph, choices);
    await showImported(graph, others.length > 0);
  } catch (error) {
    fail(error, () => runImport(choices), { "Import options…": () => openDialog(choices) });
  }
}

/**
 * @param {string} graph
 * @param {boolean} isOfSeveral
 */
async function showImported(graph, isOfSeveral) {
  await set(isOfSeveral ? { graph, view: "compare", by: "file" } : { graph });
  if (state.graph === graph) tellImported(importOptions(graph));
}

/**
 * @param {Upload[]} uploads
 * @returns {Promise<Import>}
 */
async function sorted(uploads) {
  if (uploads.length === 1) return { upload: uploads[0], options: {}, nodes: null, onto: state.graph };
  const previews = await Promise.all(uploads.map(async ({ file }) => (await ask("preview", { file })).found));
  const nodes = uploads[nodeTableAmong(previews)] ?? null;
  const [upload, ...others] = inOrder(uploads.filter((each) => each !== nodes));
  return { upload, options: {}, nodes, others };
}

/** @param {File[]} files */
function open(files) {
  dismiss();
  if (files.length > MOST_FILES) return report(`Drop at most ${MOST_FILES} files, or put their rows into one.`);
  track(Promise.all(files.map(send)).then(sorted)).then(runImport, (error) => fail(error, () => open(files)));
}

export function startUpload() {
  startOpened();
  const target = el(
    "div",
    { id: "drop-target", hidden: true },
    el("p", {}, "Drop a graph file to open it, or several to compare them"),
  );
  document.body.append(input, target);
  input.onchange = () => {
    if (input.files.length) open([...input.files]);
    input.value = "";
  };
  target.ondragleave = () => {
    target.hidden = true;
  };
  /**
   * A dialog may have a drop zone of its own.
   * @param {DragEvent} event
   */
  const follow = (event) => {
    if (!event.dataTransfer?.types.includes("Files") || document.querySelector("[aria-modal=true]")) return;
    event.preventDefault();
    target.hidden = event.type === "drop";
    if (target.hidden) open([...event.dataTransfer.files]);
  };
  addEventListener("dragover", follow);
  addEventListener("drop", follow);
}
