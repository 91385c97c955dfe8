// The list of graphs: datasets with their credit, and this browser's uploads.
import { copyText } from "../lib/clipboard.js";
import { all, button, byId, count, el, fill, icon, iconButton } from "../lib/dom.js";
import { ask, track } from "../lib/requests.js";
import { setup } from "../lib/setup.js";
import { readAddress } from "../state/address.js";
import { linkTo } from "../state/history.js";
import { scene, set, state, watch } from "../state/store.js";
import { chooseFile, importOptions } from "../views/upload.js";
import { fail, notify } from "./notices.js";
import { readReport } from "./opened.js";

/** @typedef {Record<"id" | "title" | "group" | "credit" | "description", string> & {available: boolean, edges?: number}} Choice */

const GROUPS = {
  given: "Opened with hotruss",
  upload: "Your files",
  "case study": "Case studies",
  "built in": "Built in",
  generated: "Generated",
  paper: "From the paper's table",
};

const name = el("span.picker-name", {}, "Choose a graph");
const size = el("span.picker-size.muted");
const list = el("div.picker-list", { onpointerleave: describeCurrent });
const about = el("div.picker-about");
const menu = el("div.menu", { id: "picker-menu", popover: "auto", onkeydown: moveFocus }, list, about);

/** @param {Choice} choice */
async function share({ id }) {
  const link = linkTo(id === state.graph ? {} : readAddress(setup.schema, `graph=${id}`));
  const isCopied = await copyText(link).then(
    () => true,
    () => false,
  );
  const reach = el("p.muted", {}, "Anyone who has it and can reach this server can open the graph.");
  notify({ title: isCopied ? "Link copied" : "Copy this link", text: [el("p", {}, el("code", {}, link)), reach] });
}

/** @param {Choice} choice */
function confirmDeletion({ id, title }) {
  const remove = async () => {
    await ask("forget", { graph: id }, { method: "POST" });
    if (state.graph === id) await set({ graph: (await ask("graphs")).start });
    notify({ text: `${title} is deleted.`, seconds: 5 });
  };
  const text = "Links to it will stop working. Your own file is not touched.";
  notify({ title: `Delete ${title}?`, text, actions: { Delete: () => track(remove()).catch(fail) } });
}

/** @param {Choice} choice */
function row(choice) {
  const { id, title, group, edges, available, description, credit } = choice;
  const absence = !available && el("p", {}, "Not on this computer yet. Choose it to see how to get it.");
  const describe = () =>
    id === state.graph
      ? describeCurrent()
      : fill(about, el("h2", {}, title), el("p", {}, description), absence, el("p.muted", {}, credit));
  const open = el(
    "button.menu-item",
    {
      "aria-current": id === state.graph && "true",
      onclick: () => set({ graph: id }),
      onpointerenter: describe,
      onfocus: describe,
    },
    el("span.menu-name", {}, group === "paper" && el("span.picker-code.muted", {}, id), title),
    el("span.menu-detail.muted", {}, edges != null && count(edges, "edge"), !available && icon("download")),
  );
  const actions = [
    iconButton("link", "Copy a link that shares it", () => share(choice)),
    iconButton("trash", "Delete", () => confirmDeletion(choice)),
  ];
  return el("div.picker-row", {}, open, group === "upload" && actions);
}

function describeCurrent() {
  if (!scene) return;
  const { name, description, credit, id } = scene.graph;
  const options = importOptions(id) && button("Import options…", importOptions(id));
  fill(
    about,
    el("h2", {}, name),
    el("p", {}, description),
    readReport(scene.graph),
    el("p.muted", {}, credit),
    options,
  );
}

async function refresh() {
  describeCurrent();
  /** @type {{choices: Choice[]}} */
  const { choices } = await ask("graphs");
  const sections = Object.entries(GROUPS).map(([group, title]) => {
    const members = choices.filter((choice) => choice.group === group);
    return members.length > 0 && [el("h2", {}, title), members.map(row)];
  });
  const hint = el("span.menu-detail.muted", {}, "or drop it on the page");
  fill(
    list,
    el("button.menu-item.picker-file", { onclick: chooseFile }, icon("upload"), "Open a file…", hint),
    sections,
  );
}

/** @param {KeyboardEvent} event */
function moveFocus(event) {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  const items = all(".menu-item", list);
  if (!step) return;
  items.at((items.indexOf(document.activeElement) + step) % items.length).focus();
  event.preventDefault();
}

export function startPicker() {
  // The button's name is what it shows, so that someone who steers by voice can say it.
  const opener = button([name, size, icon("down")], null, {
    popovertarget: menu.id,
    "aria-description": "Choose a graph",
  });
  fill(byId("picker"), opener, menu);
  menu.ontoggle = (/** @type {ToggleEvent} */ { newState }) => {
    if (newState === "open") refresh().catch(fail);
  };
  menu.onclick = (/** @type {any} */ { target }) => {
    if (target.closest("button")) menu.hidePopover();
  };
  watch(["scene"], () => {
    name.textContent = scene.graph.name;
    size.textContent = `${count(scene.graph.nodes, "node")} · ${count(scene.graph.edges, "edge")}`;
  });
}
