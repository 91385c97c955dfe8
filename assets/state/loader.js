// Gets a scene from the server, by way of a background job when its results are not stored yet.
import { stop } from "../jobs/slots.js";
import { el } from "../lib/dom.js";
import { latest } from "../lib/requests.js";
import { fail, notify, progress, runWithProgress } from "../shell/notices.js";

const askForScene = latest("scene");
const askToPrepare = latest("prepare");
let attempts = 0;

/**
 * @param {Record<string, any>} absent
 * @param {() => unknown} retry
 */
function offerDownload({ title, url, folder, credit, caveat, task }, retry) {
  const download = () =>
    void runWithProgress("scene", { download: task }).then(retry, (error) => fail(error, download));
  const ways = ["Download it from its publisher, or get ", el("code", {}, url), " yourself and put it in "];
  notify({
    title: `${title} is not on this computer yet`,
    text: [el("p", {}, ways, el("code", {}, folder), "."), caveat && el("p", {}, caveat), el("p.muted", {}, credit)],
    actions: { Download: download, "Look again": retry },
  });
}

/**
 * The server starts on the scene with the results that it has, while the other tasks run.
 * @param {object} query
 */
function preparing(query) {
  let ready = 0;
  return (/** @type {import("../jobs/slots.js").Status} */ { state, tasks }) => {
    const done = Object.values(tasks).filter((task) => task.state === "done").length;
    if (state !== "running" || done <= ready) return;
    ready = done;
    askToPrepare(query).catch(() => {}); // the scene itself will say what is wrong
  };
}

/**
 * Resolves with the scene, or with nothing once the user has been told why there is none.
 * @param {object} query
 * @param {() => unknown} retry
 * @returns {Promise<any>}
 */
export async function loadScene(query, retry) {
  abandonScene();
  attempts += 1;
  const attempt = attempts;
  const fetchScene = (more = {}) => {
    progress("scene", { text: "Drawing", cancel: abandonScene });
    return askForScene({ ...query, ...more });
  };
  try {
    const answer = await fetchScene();
    if (answer.absent) return offerDownload(answer.absent, retry);
    if (!answer.tasks) return answer;
    await runWithProgress("scene", answer.tasks, answer.title, preparing(query));
    return await fetchScene({ computed: 1 });
  } catch (error) {
    fail(error, retry);
  } finally {
    if (attempt === attempts) progress("scene", null);
  }
}

export function abandonScene() {
  askForScene(null);
  askToPrepare(null);
  stop("scene");
}
