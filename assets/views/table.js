// A grid whose rows stay on the server (`hotruss_dashboard/tables`), with the bar of controls above it.
{
  const { el, number } = hotruss;

  const dot = (color) => el("i.level-dot", { style: { background: color ?? "" } });
  const range = ([low, high]) => (low === high ? number(low) : `${number(low)}–${number(high)}`);
  const plain = (value) => (typeof value === "number" && !Number.isInteger(value) ? +value.toPrecision(7) : value);

  hotruss.density = (value) => (value >= 0.01 || value === 0 ? value.toFixed(3) : value.toPrecision(2));

  /** A bar and its words, from [name, colour, count] for each value of an attribute. */
  hotruss.makeup = (parts) => {
    const MOST_NAMED = 5;
    const largestFirst = parts.toSorted((a, b) => b[2] - a[2]);
    const named = largestFirst.slice(0, MOST_NAMED).map(([name, , size]) => `${name} (${number(size)})`);
    return {
      bar: el("span.makeup", {}, parts.map(([, color, size]) => el("i", { style: { flexGrow: size, background: color } }))),
      words: named.join(", ") + (parts.length > MOST_NAMED ? " and others" : ""),
    };
  };

  // What each kind of column shows, and its least width. Cells are built as elements, so text stays text.
  const KINDS = {
    text: { width: 130, flex: 3, show: (value) => el("span.cell-text", { title: value }, value) },
    model: { width: 70, show: (value) => el(`span.${value}`, {}, value) },
    number: { width: 84, show: number },
    plain: { width: 100, show: plain },
    share: { width: 92, show: hotruss.density },
    range: { width: 102, show: range },
    truss: { width: 88, show: (value, row) => [number(value), dot(row.colors[value])] },
    core: { width: 88, show: (value, row) => [number(value), dot(row.colors[value + 1])] },
    levels: { width: 112, show: (span, row) => [range(span), dot(row.colors[span[1] + (row.model === "core")])] },
    makeup: {
      width: 110,
      flex: 3,
      show(parts) {
        const { bar, words } = hotruss.makeup(parts);
        return el("span.cell.cell-makeup", { "data-tip": words }, bar, el("span.cell-text", {}, words));
      },
    },
  };
  const WORDS = new Set(["text", "model", "makeup"]);
  const COMPARISONS = ["greaterThanOrEqual", "lessThanOrEqual", "equals", "inRange"];

  class Cell {
    init({ value, data, show }) {
      this.element = el("span.cell", {}, data && value != null && show(value, data));
    }
    getGui() {
      return this.element;
    }
    refresh() {
      return false;
    }
  }

  class Title {
    init({ displayName, tip }) {
      this.element = el("span", { "data-tip": tip }, displayName);
    }
    getGui() {
      return this.element;
    }
    refresh() {
      return false;
    }
  }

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

  hotruss.Table = class Table {
    /**
     * `route` answers with pages of rows. `choose(row, event)` is called for a click or Enter, `isChosen(row)`
     * marks rows, and `answered(page)` sees every answer.
     */
    static async mount(name, behaviour) {
      const grid = await hotruss.until(() => document.querySelector(`#${name}-grid:has(.ag-root)`));
      const api = await hotruss.track(window.dash_ag_grid.getApiAsync(`${name}-grid`));
      // Dash gives the grid a source of its own once it is ready, which would replace ours.
      await hotruss.until(() => api.getGridOption("datasource"));
      return new Table(api, grid, behaviour);
    }

    constructor(api, element, behaviour) {
      Object.assign(this, { api, ...behaviour });
      this.status = el("span.table-status.muted", { role: "status" });
      this.nothing = el("p.table-nothing.muted", { hidden: true });
      element.after(this.nothing);
      api.setGridOption("rowClassRules", { chosen: ({ data }) => Boolean(data) && this.isChosen(data) });
      // The grid pauses before it asks for rows, and the page should not pass for idle meanwhile.
      for (const event of ["modelUpdated", "bodyScroll"]) api.addEventListener(event, hotruss.debounce(() => {}, 80));
      api.addEventListener("rowClicked", ({ data, event }) => data && this.choose(data, event));
      api.addEventListener("cellKeyDown", ({ data, event }) => data && event.key === "Enter" && this.choose(data, event));
    }

    /** Lists the rows for this query. A new `subject` has other columns, so it drops the sorting and filters. */
    show(query, subject) {
      const { scene, state } = hotruss;
      const isStale = scene !== this.scene || state.theme !== this.theme;
      Object.assign(this, { scene, theme: state.theme });
      if (subject === this.subject && JSON.stringify(query) === JSON.stringify(this.query)) {
        if (isStale) this.reload();
        return;
      }
      if (subject !== this.subject) this.#setColumns([]);
      Object.assign(this, { query, subject });
      this.api.setGridOption("datasource", { getRows: (block) => this.#load(query, block) });
    }

    /** Fetches the rows in sight again, staying where the reader is. */
    reload() {
      this.api.refreshInfiniteCache();
    }

    /** Marks the chosen rows anew, and scrolls to the row with this index if it is listed. */
    async reveal(index) {
      const { api, query } = this;
      const inSight = api.getRenderedNodes();
      inSight.forEach((node) => node.data && node.setData(node.data));
      if (index == null) return;
      const page = await hotruss.ask(this.route, { ...query, ...this.#arrangement(), count: 0, find: index }).catch(() => ({}));
      if (page.found == null || query !== this.query) return;
      api.setRowCount(page.matches, true);
      const { top, bottom } = api.getVerticalPixelRange();
      const { rowTop, rowHeight } = api.getDisplayedRowAtIndex(page.found) ?? {};
      if (!(rowTop >= top && rowTop + rowHeight <= bottom)) api.ensureIndexVisible(page.found, "middle");
    }

    /** What changes the order or the cells, but is no reason to start again from the top. */
    #arrangement() {
      const { top, theme, focus } = hotruss.state;
      const sorted = this.api.getColumnState()?.find((column) => column.sort);
      const filters = Object.entries(this.api.getFilterModel() ?? {}).map(([name, { type, filter, filterTo }]) => [name, [type, filter, filterTo ?? filter]]);
      return { top, theme, focus, sort: sorted && `${sorted.sort === "desc" ? "-" : ""}${sorted.colId}`, filters: JSON.stringify(Object.fromEntries(filters)) };
    }

    #setColumns(columns) {
      if (JSON.stringify(columns) === this.columns) return;
      this.columns = JSON.stringify(columns);
      this.api.setGridOption("columnDefs", columns.map(defineColumn));
    }

    async #load(query, block) {
      if (query !== this.query) return block.failCallback();
      const arrangement = this.#arrangement();
      try {
        const page = await hotruss.ask(this.route, { ...query, ...arrangement, start: block.startRow, count: block.endRow - block.startRow });
        if (query !== this.query) return block.failCallback();
        this.#setColumns(page.columns);
        this.answered?.(page);
        block.successCallback(page.rows.map((row) => ({ ...row, colors: page.colors })), page.matches);
        const all = hotruss.count(page.total, this.noun());
        this.status.textContent = page.matches === page.total ? all : `${number(page.matches)} of ${all}`;
        this.nothing.textContent = arrangement.filters === "{}" ? this.whyEmpty() : "No row passes. Reset a column's filter to see more.";
        this.nothing.hidden = page.matches > 0;
      } catch (error) {
        block.failCallback();
        if (query === this.query) hotruss.fail(error, () => this.api.purgeInfiniteCache());
      }
    }
  };

  /** Buttons of which one is pressed, from {value: [label, meaning]}. */
  hotruss.choice = (label, options, onChange) => {
    const group = el("div.segmented", { role: "group", "aria-label": label });
    group.choose = (value) => {
      group.value = value;
      for (const button of group.children) button.setAttribute("aria-pressed", button.value === value);
    };
    const press = (value) => () => {
      group.choose(value);
      onChange();
    };
    hotruss.fill(group, Object.entries(options).map(([value, [text, tip]]) => el("button", { value, "data-tip": tip, onclick: press(value) }, text)));
    group.choose(Object.keys(options)[0]);
    return group;
  };

  /** Calls `action(changedFields)` when the view opens, and whenever one of the fields changes while it is open. */
  hotruss.whileOpen = (view, fields, action) => {
    const act = (changed) => hotruss.state.view === view && action(changed.includes("view") ? fields : changed);
    hotruss.watch(["view", ...fields], (state, changed) => act(changed));
    act(fields);
  };
}
