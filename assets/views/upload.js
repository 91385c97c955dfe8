// A file that is chosen or dropped: sends it with progress, imports it in a job, and reports what was read.
import { el } from "../lib/dom.js";
import { ask, track, url } from "../lib/requests.js";
import { dismiss, fail, progress, report, runWithProgress } from "../shell/notices.js";
import { startOpened, tellImported } from "../shell/opened.js";
import { set, state } from "../state/store.js";

/** @typedef {{file: string, name: string}} Upload A file that the server holds. */
/** @typedef {{upload: Upload, options: Record<string, any>, nodes: Upload | null, onto?: string}} Import
 * A table of nodes that matches the graph `onto` is joined to it. */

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
  const { upload, options, nodes, onto = "" } = choices;
  const params = { file: upload.file, options, nodes: nodes?.file ?? null };
  try {
    await runWithProgress("upload", { graph: { kind: "import_file", graph: onto, params } }, upload.name);
    const { graph } = await ask("imported", { ...params, options: JSON.stringify(options), onto }, { method: "POST" });
    imports.set(graph, choices);
    await showImported(graph);
  } catch (error) {
    fail(error, () => runImport(choices), { "Import options…": () => openDialog(choices) });
  }
}

/** @param {string} graph */
async function showImported(graph) {
  await set({ graph });
  if (state.graph === graph) tellImported(importOptions(graph));
}

/** Of two files, one must be a table of the other's nodes. @param {Upload[]} uploads @returns {Promise<Import>} */
async function paired(uploads) {
  if (uploads.length === 1) return { upload: uploads[0], options: {}, nodes: null, onto: state.graph };
  const previews = await Promise.all(uploads.map(async ({ file }) => (await ask("preview", { file })).found));
  const [first, second] = previews.map(
    ({ format, could_be_nodes }) => Number(could_be_nodes) + Number(format === "nodes"),
  );
  if (first === second)
    throw new Error("It is not clear which file lists the nodes. Open the edges, then drop the nodes on the page.");
  const [upload, nodes] = first < second ? uploads : uploads.toReversed();
  return { upload, options: {}, nodes };
}

/** @param {File[]} files */
function open(files) {
  dismiss();
  if (files.length > 2) return report("Drop one graph file, or a table of edges together with its table of nodes.");
  track(Promise.all(files.map(send)).then(paired)).then(runImport, (error) => fail(error, () => open(files)));
}

export function startUpload() {
  startOpened();
  const target = el("div", { id: "drop-target", hidden: true }, el("p", {}, "Drop a graph file to open it"));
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
