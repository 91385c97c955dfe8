// A grid whose rows stay on the server: see hotruss_dashboard/page/table.py.
import { all, copy, count, el, makeupBar, number } from "../lib/dom.js";
import { ask, debounce, until } from "../lib/requests.js";
import { fail } from "../shell/notices.js";
import { suggestionButton } from "../shell/suggestions.js";
import { same } from "../state/changes.js";
import { scene, state } from "../state/store.js";

// The library itself, which page/grids.py kept from loading with the page.
await new Promise((onload, reject) => {
  const onerror = () => reject(new Error("The table could not be loaded. Reload the page."));
  document.head.append(el("script", { src: all("script[type=deferred]")[0].src, onload, onerror }));
});

/**
 * `route` answers with pages of rows. `choose` is called for a click or Enter, and `answered` sees every
 * page.
 * @typedef {{route: string, choose(row: any, event: MouseEvent): unknown, isChosen(row: any): boolean, noun(): string,
 *   whyEmpty(): string, answered?(page: any): void}} Behaviour
 */

/** @param {string} [background] */
const dot = (background) => el("i.level-dot", { style: { background } });
/** @param {number[]} span */
const range = ([low, high]) => (low === high ? number(low) : `${number(low)}–${number(high)}`);
/** @param {number} value */
export const density = (value) => (value >= 0.01 || value === 0 ? value.toFixed(3) : value.toPrecision(2));

/**
 * A bar and its words, from the name, colour and count of each value of an attribute.
 * @param {[string, string, number][]} parts
 */
export function makeup(parts) {
  const named = parts
    .toSorted((a, b) => b[2] - a[2])
    .slice(0, 5)
    .map(([name, , size]) => `${name} (${number(size)})`);
  const bar = makeupBar(parts.map(([, color, size]) => [color, size]));
  return { bar, words: named.join(", ") + (parts.length > named.length ? " and others" : "") };
}

/**
 * What each kind of column shows, and its least width. Cells are built as elements, so text stays text.
 * @type {Record<string, {width: number, flex?: number, show(value: any, row: any): unknown}>}
 */
const KINDS = {
  text: { width: 130, flex: 3, show: (value) => el("span.cell-text", { title: value }, value) },
  suggestion: { width: 150, flex: 1.5, show: (suggestion) => suggestionButton(suggestion) },
  model: { width: 70, show: (value) => el(`span.${value}`, {}, value) },
  number: { width: 84, show: number },
  plain: {
    width: 100,
    show: (value) => (typeof value === "number" && !Number.isInteger(value) ? +value.toPrecision(7) : value),
  },
  share: { width: 92, show: density },
  range: { width: 102, show: range },
  truss: { width: 88, show: (value, row) => [number(value), dot(row.colors[value])] },
  core: { width: 88, show: (value, row) => [number(value), dot(row.colors[value + 1])] },
  levels: { width: 112, show: (span, row) => [range(span), dot(row.colors[span[1] + (row.model === "core")])] },
  makeup: {
    width: 110,
    flex: 3,
    show(parts) {
      const { bar, words } = makeup(parts);
      return el("span.cell.cell-makeup", { "data-tip": words }, bar, el("span.cell-text", {}, words));
    },
  },
};
const MOST_COPIED = 20_000;
const WORDS = new Set(["text", "model", "makeup", "suggestion"]);
const COMPARISONS = ["greaterThanOrEqual", "lessThanOrEqual", "equals", "inRange"];

/**
 * A component for the grid, from a function that makes its element.
 * @param {(parameters: any) => HTMLElement} make
 */
const component = (make) =>
  class {
    /** @param {unknown} parameters */
    init(parameters) {
      this.element = make(parameters);
    }
    getGui() {
      return this.element;
    }
    refresh = () => false;
  };
const Cell = component(({ value, data, show }) => el("span.cell", {}, data && value != null && show(value, data)));
const Title = component(({ displayName, tip }) => el("span", { "data-tip": tip }, displayName));

/** @param {Record<string, any>} column */
function defineColumn({ name, title, tip, kind, sortable }) {
  const { width, flex = 0.3, show } = KINDS[kind];
  const isNumber = !WORDS.has(kind);
  return {
    colId: name,
    field: name,
    headerName: title,
    headerComponentParams: { innerHeaderComponent: Title, tip },
    cellRenderer: Cell,
    cellRendererParams: { show },
    type: isNumber ? "rightAligned" : undefined,
    minWidth: Math.max(width, Math.min(180, 7 * title.length + (isNumber ? 44 : 30))),
    flex,
    sortable,
    sortingOrder: isNumber ? ["desc", "asc", null] : ["asc", "desc", null],
    filter: isNumber && "agNumberColumnFilter",
    filterParams: { filterOptions: COMPARISONS, maxNumConditions: 1, buttons: ["reset"], debounceMs: 250 },
  };
}

export class Grid {
  query = {};
  #shown = { scene, theme: "", subject: "", columns: "" };

  /**
   * @param {string} name
   * @param {Behaviour} behaviour
   */
  static async mount(name, behaviour) {
    const element = await until(() => document.querySelector(`#${name}-grid:has(.ag-root)`));
    const api = await dash_ag_grid.getApiAsync(`${name}-grid`);
    // Dash gives the grid a source of its own once it is ready, which would replace ours.
    await until(() => api.getGridOption("datasource"));
    return new Grid(api, element, behaviour);
  }

  /**
   * @param {any} api
   * @param {HTMLElement} element
   * @param {Behaviour} behaviour
   */
  constructor(api, element, behaviour) {
    this.api = api;
    this.behaviour = behaviour;
    this.status = el("span.table-status.muted", { role: "status" });
    this.nothing = el("p.table-nothing.muted", { hidden: true });
    element.after(this.nothing);
    api.setGridOption("rowClassRules", {
      chosen: (/** @type {any} */ { data }) => Boolean(data) && behaviour.isChosen(data),
    });
    // The grid pauses before it asks for rows, and the page should not pass for idle meanwhile.
    for (const type of ["modelUpdated", "bodyScroll"])
      api.addEventListener(
        type,
        debounce(() => {}, 80),
      );
    const choose = (/** @type {any} */ { data, event }) =>
      data && (event.key ?? "Enter") === "Enter" && !event.target?.closest("button") && behaviour.choose(data, event);
    for (const type of ["rowClicked", "cellKeyDown"]) api.addEventListener(type, choose);
    api.addEventListener("cellKeyDown", (/** @type {any} */ { data, event }) => {
      if (data && event.key === "c" && (event.ctrlKey || event.metaKey)) copy([this.#cells(data)]).catch(fail);
    });
  }

  /**
   * A new `subject` has other columns, so it drops the sorting and filters.
   * @param {object} query
   * @param {string} subject
   */
  show(query, subject) {
    const before = this.#shown;
    this.#shown = { ...before, scene, theme: state.theme, subject };
    if (subject !== before.subject) this.#setColumns([]);
    else if (same(query, this.query)) return (scene !== before.scene || state.theme !== before.theme) && this.reload();
    this.query = query;
    this.api.setGridOption("datasource", { getRows: this.#load.bind(this, query) });
  }

  /** The heading and the listed rows, in their order. */
  async listed() {
    const values = { ...this.query, ...this.#arrangement(), count: 500 };
    /** @type {Record<string, unknown>[]} */
    const rows = [];
    for (let more = true; more; ) {
      const page = await ask(this.behaviour.route, { ...values, start: rows.length });
      if (page.matches > MOST_COPIED)
        throw new Error(`Only ${number(MOST_COPIED)} rows can be copied. Narrow the table, or use Export.`);
      more = rows.push(...page.rows) < page.matches;
    }
    return [this.#columns().map(({ title }) => title), ...rows.map((row) => this.#cells(row))];
  }

  /** @returns {{name: string, title: string}[]} */
  #columns() {
    return JSON.parse(this.#shown.columns);
  }

  /** @param {Record<string, any>} row */
  #cells(row) {
    return this.#columns().map(({ name }) => row[name]?.remark ?? row[name]);
  }

  /** Fetches the rows in sight again, staying where the reader is. */
  reload() {
    this.api.refreshInfiniteCache();
  }

  /**
   * Marks the chosen rows anew, and scrolls to the row with this index if it is listed.
   * @param {number | null} [index]
   */
  async reveal(index) {
    const { api, query } = this;
    for (const node of api.getRenderedNodes()) if (node.data) node.setData(node.data);
    if (index == null) return;
    const page = await ask(this.behaviour.route, { ...query, ...this.#arrangement(), count: 0, find: index }).catch(
      () => ({}),
    );
    if (page.found == null || query !== this.query) return;
    api.setRowCount(page.matches, true);
    const { top, bottom } = api.getVerticalPixelRange();
    const { rowTop, rowHeight } = api.getDisplayedRowAtIndex(page.found) ?? {};
    if (!(rowTop >= top && rowTop + rowHeight <= bottom)) api.ensureIndexVisible(page.found, "middle");
  }

  /** What changes the order or the cells, but is no reason to start again from the top. */
  #arrangement() {
    const { top, theme, focus } = state;
    const sorted = this.api.getColumnState()?.find((/** @type {any} */ column) => column.sort);
    const filters = Object.entries(this.api.getFilterModel() ?? {}).map(([name, { type, filter, filterTo }]) => [
      name,
      [type, filter, filterTo ?? filter],
    ]);
    return {
      top,
      theme,
      focus,
      sort: sorted && `${sorted.sort === "desc" ? "-" : ""}${sorted.colId}`,
      ranges: JSON.stringify(Object.fromEntries(filters)),
    };
  }

  /** @param {object[]} columns */
  #setColumns(columns) {
    if (JSON.stringify(columns) === this.#shown.columns) return;
    this.#shown.columns = JSON.stringify(columns);
    this.api.setGridOption("columnDefs", columns.map(defineColumn));
  }

  /**
   * @param {object} query
   * @param {any} block
   */
  async #load(query, block) {
    if (query !== this.query) return block.failCallback();
    const arrangement = this.#arrangement();
    try {
      const page = await ask(this.behaviour.route, {
        ...query,
        ...arrangement,
        start: block.startRow,
        count: block.endRow - block.startRow,
      });
      if (query !== this.query) return block.failCallback();
      this.#setColumns(page.columns);
      this.behaviour.answered?.(page);
      block.successCallback(
        page.rows.map((/** @type {object} */ row) => ({ ...row, colors: page.colors })),
        page.matches,
      );
      const all = count(page.total, this.behaviour.noun());
      this.status.textContent = page.matches === page.total ? all : `${number(page.matches)} of ${all}`;
      this.nothing.textContent =
        arrangement.ranges === "{}" ? this.behaviour.whyEmpty() : "No row passes. Reset a column's filter to see more.";
      this.nothing.hidden = page.matches > 0;
    } catch (error) {
      block.failCallback();
      if (query === this.query) fail(error, () => this.api.purgeInfiniteCache());
    }
  }
}
