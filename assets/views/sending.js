// Sends a file to the server, with a progress bar that can cancel it.
import { track, url } from "../lib/requests.js";
import { progress } from "../shell/notices.js";

/** @typedef {{file: string, name: string}} Upload A file that the server holds. */
/**
 * @typedef {{upload: Upload, options: Record<string, any>, nodes: Upload | null, others?: Upload[], onto?: string}} Import
 * A table of nodes that matches the graph `onto` is joined to it. `others` are further graphs, to compare.
 */

/**
 * @param {File} file
 * @returns {Promise<Upload>}
 */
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
