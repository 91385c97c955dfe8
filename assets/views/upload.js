// A file that is chosen or dropped: sends it with progress, imports it in a job, and reports what was read.
import { el } from "../lib/dom.js";
import { ask, track, url } from "../lib/requests.js";
import { dismiss, fail, progress, report, runWithProgress } from "../shell/notices.js";
import { startOpened, tellImported } from "../shell/opened.js";
import { set, state } from "../state/store.js";
import { inOrder, namesOf, nodeTableAmong } from "./upload_files.js";

/** @typedef {{file: string, name: string}} Upload A file that the server holds. */
/** @typedef {{upload: Upload, options: Record<string, any>, nodes: Upload | null, others?: Upload[], onto?: string}} Import
 * A table of nodes that matches the graph `onto` is joined to it. `others` are further graphs, to compare. */

/** As in hotruss_dashboard/tasks/import_file.py. */
const MOST_FILES = 100;

const input = el("input", { type: "file", id: "file-input", multiple: true, hidden: true });
/** By the graph that each made. @type {Map<string, Import>} */
const imports = new Map();

export const chooseFile = () => input.click();
/** @param {Import} choices */
const openDialog = (choices) => track(import("./importing.js").then((dialog) => dialog.open(choices)));
/** What opens the import dialog for a graph that was uploaded from this page, if it was. @param {string} graph */
export const importOptions = (graph) =>
  imports.has(graph) && (() => openDialog(/** @type {Import} */ (imports.get(graph))));

/** @param {File} file @returns {Promise<Upload>} */
export function send(file) {
  const sent = new Promise((resolve, reject) => {
    const request = Object.assign(new XMLHttpRequest(), { responseType: "json" });
    const show = (fraction = 0) =>
      progress("upload", { text: `Uploading ${file.name}`, fraction, cancel: () => request.abort() });
    request.open("POST", url("upload", { name: file.name }));
    request.upload.onprogress = ({ loaded, total }) => show(loaded / total);
    request.onabort = () => reject(new DOMException("Cancelled.", "CancelError"));
    request.onerror = () =>
      reject(new Error(`${file.name} could not be sent. Check that it is a file and that hotruss is running.`));
    request.onload = () => {
      if (request.response?.file) resolve(request.response);
      else reject(new Error(request.response?.error ?? `The server refused ${file.name} (${request.status}).`));
    };
    show();
    request.send(file);
  });
  return track(sent).finally(() => progress("upload", null));
}

/** @param {Import} choices */
export async function runImport(choices) {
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

/** @param {string} graph @param {boolean} isOfSeveral */
async function showImported(graph, isOfSeveral) {
  await set(isOfSeveral ? { graph, view: "compare", by: "file" } : { graph });
  if (state.graph === graph) tellImported(importOptions(graph));
}

/** @param {Upload[]} uploads @returns {Promise<Import>} */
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
  target.ondragleave = () => (target.hidden = true);
  /** A dialog may have a drop zone of its own. @param {DragEvent} event */
  const follow = (event) => {
    if (!event.dataTransfer?.types.includes("Files") || document.querySelector("[aria-modal=true]")) return;
    event.preventDefault();
    target.hidden = event.type === "drop";
    if (target.hidden) open([...event.dataTransfer.files]);
  };
  addEventListener("dragover", follow);
  addEventListener("drop", follow);
}
