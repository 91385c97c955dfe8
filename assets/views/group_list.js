// The list of groups: a row for each, with what it is made of.
import { all, button, el, fill, icon, key, makeupBar, number, save } from "../lib/dom.js";
import { ask, latest, track } from "../lib/requests.js";
import { fail } from "../shell/notices.js";
import { set, state } from "../state/store.js";
import { fileName } from "./export_files.js";

/**
 * What a row does when it is pressed, and when the pointer comes or goes.
 * @typedef {{choose: (group: number) => void, pointAt: (group: number | null) => void}} Actions
 */

/** The value of the state's `makeup` that asks for no attribute. */
const NO_MAKEUP = "-";

/**
 * A group as a button.
 * @param {GroupRow} row
 * @param {string[]} palette
 * @param {Actions} actions
 * @param {unknown[]} details
 */
export function groupButton({ group, path, colorIndex, leaders }, palette, { choose, pointAt }, ...details) {
  const events = {
    onclick: () => choose(group),
    onpointerenter: () => pointAt(group),
    onpointerleave: () => pointAt(null),
  };
  return el(
    "button.menu-item.group-row",
    { "data-group": group, ...events },
    el("i.group-dot", { style: { background: palette[colorIndex] } }),
    el("strong", {}, path),
    el("span.menu-name", {}, leaders),
    el("span.menu-detail.muted", {}, details),
  );
}

/**
 * Saves the members of one group, or every node with its group.
 * @param {object} query
 * @param {GroupRow} [row]
 */
export async function downloadMembers(query, row) {
  const file = await ask("export/group-members.csv", { ...query, group: row?.group, attributes: true });
  const listed = state.within ? `groups-within-${state.within}` : "groups";
  const part = row ? `group-${row.path}` : listed;
  save(file, fileName(`tau${state.tau}`, part, "members.csv"));
}

export class GroupListView {
  #askForList = latest("group-list");
  #rows = el("div.group-rows");
  /** @type {number | null} */
  #marked = null;

  /**
   * @param {HTMLElement} root
   * @param {Actions} actions
   */
  constructor(root, actions) {
    this.root = root;
    this.actions = actions;
  }

  /**
   * Lists the groups that a pane shows.
   * @param {import("../panes/pane.js").Pane} pane
   * @returns {Promise<GroupList>}
   */
  async show({ query, look }) {
    const asked = { ...query, makeup: state.makeup, theme: state.theme };
    /** @type {GroupList} */
    const list = await this.#askForList(asked);
    const download = button([icon("download"), "Table"], () => track(downloadMembers(query)).catch(fail), {
      id: "groups-table",
      "data-tip": "Save every node with its group and role, as CSV",
    });
    const keys = list.keys.map(([name, color]) => key(color, name));
    fill(this.#rows);
    this.#addRows(list, asked, look.palette);
    fill(
      this.root,
      el("header", {}, makeupChoice(list) || el("span.muted", {}, "Leading members and size"), download),
      this.#rows,
      keys.length > 0 && el("footer", {}, keys, list.match && el("p.muted", {}, list.match)),
    ).hidden = !list.total;
    this.mark(this.#marked);
    return list;
  }

  /**
   * Shows which group is chosen.
   * @param {number | null} chosen
   */
  mark(chosen) {
    this.#marked = chosen;
    for (const row of all(".group-row", this.root)) row.ariaCurrent = Number(row.dataset.group) === chosen;
    this.#row(chosen)?.scrollIntoView({ block: "nearest" });
  }

  /**
   * Shows which group the pointer is over.
   * @param {number | null} group
   */
  point(group) {
    for (const row of all(".pointed", this.root)) row.classList.remove("pointed");
    this.#row(group)?.classList.add("pointed");
  }

  /** @param {number | null} group */
  #row(group) {
    return all(`[data-group="${group}"]`, this.root)[0];
  }

  /**
   * @param {GroupList} list
   * @param {object} asked
   * @param {string[]} palette
   */
  #addRows({ rows, total, keys }, asked, palette) {
    for (const row of rows) {
      const bar = row.makeup.length > 0 && makeupBar(row.makeup.map(([place, size]) => [keys[place][1], size]));
      const element = groupButton(row, palette, this.actions, el("span", {}, number(row.size)), bar);
      if (row.makeupWords) element.dataset.tip = row.makeupWords;
      this.#rows.append(element);
    }
    const start = rows.at(-1)?.group ?? total;
    if (start >= total) return;
    const addMore = async () => {
      const next = await this.#askForList({ ...asked, start });
      more.remove();
      this.#addRows(next, asked, palette);
    };
    const more = el(
      "button.menu-item.muted",
      { onclick: () => addMore().catch(fail) },
      `Show more of the other ${number(total - start)}`,
    );
    this.#rows.append(more);
  }
}

/** @param {GroupList} list */
function makeupChoice({ attributes, attribute }) {
  if (!attributes.length) return null;
  const options = attributes.map((name) => el("option", { value: name, selected: name === attribute }, name));
  const onchange = () => set({ makeup: select.value });
  const select = el(
    "select",
    { "aria-label": "Make-up by", onchange },
    el("option", { value: NO_MAKEUP }, "None"),
    options,
  );
  return el("div.field", {}, el("span.muted", {}, "Make-up"), el("span", {}, select));
}
