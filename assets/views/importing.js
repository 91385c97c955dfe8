// The import dialog: a file's first rows and its load report, following the options as the user changes them.
{
  const { el, fill, count } = hotruss;
  const FORMATS = {
    edgelist: "Edge list",
    csv: "CSV",
    tsv: "TSV",
    konect: "KONECT",
    matrix: "Adjacency matrix",
    adjlist: "Adjacency list",
    nodes: "Node table",
    xlsx: "Excel workbook",
    parquet: "Parquet",
    gml: "GML",
    graphml: "GraphML",
    gexf: "GEXF",
    json: "Node-link JSON",
    cyjs: "Cytoscape JSON",
    pajek: "Pajek",
    mtx: "Matrix Market",
    metis: "METIS",
    dimacs: "DIMACS",
    sif: "SIF",
  };
  const SEPARATORS = { ",": "Comma", ";": "Semicolon", "\t": "Tab", " ": "Spaces", "|": "Bar", ":": "Colon" };
  const ENCODINGS = {
    "utf-8": "UTF-8",
    "utf-16": "UTF-16",
    cp1252: "Western (Windows)",
    mac_roman: "Western (Mac)",
    cp1250: "Central European",
    cp1251: "Cyrillic",
    cp1253: "Greek",
    cp1254: "Turkish",
    cp1255: "Hebrew",
    cp1256: "Arabic",
    gb18030: "Chinese, simplified",
    big5: "Chinese, traditional",
    cp932: "Japanese",
    cp949: "Korean",
  };
  const ROLES = ["source", "target", "weight"];
  // Choices that lose their meaning when another changes.
  const RESETS = {
    member: ["format", "sheet", "separator", "header", "encoding", ...ROLES, "min_weight"],
    sheet: ["header", ...ROLES, "min_weight"],
    format: ROLES,
    separator: ROLES,
  };

  const imported = new Map(); // by upload, so that the dialog opens as it was left
  let draft = null; // {upload, options, nodes}
  let parts = null;
  let asking = null;
  let found = {};

  function build() {
    const field = (name, title, control) =>
      el("label.import-field", { "data-field": name }, el("span.muted", {}, title), control);
    const choice = (name, title) =>
      field(
        name,
        title,
        el("select", { name, onchange: ({ target }) => choose(name, JSON.parse(target.value)) }),
      );
    const threshold = el("input", {
      name: "min_weight",
      type: "number",
      step: "any",
      placeholder: "All edges",
    });
    threshold.addEventListener("input", () => {
      draft.options.min_weight = Number.isFinite(threshold.valueAsNumber) ? threshold.valueAsNumber : null;
      refreshSoon();
    });
    const picker = el("input", { type: "file", id: "import-nodes-file", hidden: true });
    picker.addEventListener("change", () => {
      if (picker.files.length) addNodeTable(picker.files[0]);
      picker.value = "";
    });
    parts = {
      threshold,
      picker,
      title: el("span.muted"),
      nodes: el("div.import-nodes"),
      rows: el("div.import-rows", { tabindex: 0, role: "region", "aria-label": "The start of the file" }),
      report: el("div.import-report", { role: "status" }),
      submit: el("button.button.primary", { id: "import-submit", onclick: submit }, "Import"),
    };
    parts.dialog = el(
      "dialog.import",
      { id: "import-dialog", "aria-modal": "true", "aria-labelledby": "import-title" },
      el("h2", { id: "import-title" }, "Import ", parts.title),
      el(
        "div.import-options",
        {},
        choice("member", "File in the archive"),
        choice("format", "Format"),
        choice("sheet", "Sheet"),
        choice("separator", "Separator"),
        choice("header", "First row"),
        choice("encoding", "Encoding"),
        choice("source", "Source"),
        choice("target", "Target"),
        choice("weight", "Weight"),
        field("min_weight", "Minimum weight", threshold),
      ),
      parts.rows,
      parts.report,
      el(
        "footer",
        {},
        parts.nodes,
        picker,
        el("button.button", { onclick: () => parts.dialog.close() }, "Cancel"),
        parts.submit,
      ),
    );
    // The shell takes dropped files only while no dialog is in the page.
    parts.dialog.addEventListener("close", ({ target }) => target.remove());
    parts.dialog.addEventListener("keydown", (event) => event.stopPropagation());
    parts.dialog.addEventListener("dragover", (event) => event.preventDefault());
    parts.dialog.addEventListener("drop", (event) => {
      event.preventDefault();
      event.stopPropagation();
      if (event.dataTransfer.files.length) addNodeTable(event.dataTransfer.files[0]);
    });
    hotruss.byId("import-mount").append(parts.dialog);
  }

  function choose(name, value) {
    const { options } = draft;
    const other = { source: "target", target: "source" }[name];
    if (other && value !== null && value === (options[other] ?? found[other]))
      options[other] = options[name] ?? found[name]; // the two swap
    options[name] = value;
    for (const dependent of RESETS[name] ?? []) delete options[dependent];
    parts.threshold.value = options.min_weight ?? "";
    refresh();
  }

  async function addNodeTable(file) {
    const current = draft;
    fill(parts.nodes, el("span.muted", {}, `Uploading ${file.name}…`));
    parts.submit.disabled = true;
    try {
      current.nodes = await hotruss.track(hotruss.sendFile(file));
      if (current === draft) refresh();
    } catch (error) {
      if (current !== draft) return;
      showNodeTable();
      showReport({ error: error.message });
      parts.submit.disabled = Boolean(found.error);
    }
  }

  async function refresh() {
    asking?.abort();
    asking = new AbortController();
    parts.dialog.setAttribute("aria-busy", "true");
    showNodeTable();
    const values = {
      file: draft.upload.file,
      nodes: draft.nodes?.file,
      options: JSON.stringify(draft.options),
    };
    try {
      const answer = await hotruss.ask("preview", values, { signal: asking.signal });
      found = answer.found;
      showOptions(answer.formats);
      showRows();
    } catch (error) {
      if (error.name === "AbortError") return;
      found = { error: error.message };
    }
    showReport(found);
    parts.submit.disabled = Boolean(found.error);
    parts.dialog.removeAttribute("aria-busy");
  }
  const refreshSoon = hotruss.debounce(refresh, 250);

  /** Fills a list with [value, text] pairs, after the choice to leave it to detection. */
  function offer(name, choices, applies = true) {
    const field = parts.dialog.querySelector(`[data-field=${name}]`);
    const chosen = draft.options[name] ?? null;
    const detected = choices.find(([value]) => value === found[name])?.[1] ?? found[name];
    const automatic = chosen === null && detected ? `${detected} (detected)` : "Detect";
    const option = ([value, text]) =>
      el("option", { value: JSON.stringify(value), selected: value === chosen }, text);
    fill(field.querySelector("select"), [[null, automatic], ...choices].map(option));
    field.hidden = !applies && chosen === null;
    return !field.hidden;
  }

  function showOptions(formats) {
    const same = (names) => names.map((name) => [name, name]);
    const columns = found.columns.map((name, place) => [place + 1, name]);
    const hasEnds = columns.length > 1 && !["matrix", "adjlist"].includes(found.format);
    const weights = hasEnds
      ? columns.filter(([place]) => place !== found.source && place !== found.target)
      : same(found.edge_attributes);
    offer("member", same(found.members), found.members.length > 1);
    offer(
      "format",
      formats.map((name) => [name, FORMATS[name] ?? name]),
    );
    offer("sheet", same(found.sheets), found.sheets.length > 1);
    offer("separator", Object.entries(SEPARATORS), found.separator !== null);
    const firstRow = [[true, "Header"], [false, "Data"]]; // prettier-ignore
    offer("header", firstRow, columns.length > 0 && found.format !== "parquet");
    offer("encoding", Object.entries(ENCODINGS), !["xlsx", "parquet"].includes(found.format));
    offer("source", columns, hasEnds);
    offer("target", columns, hasEnds);
    const mayHaveWeights = !found.report && !found.error && !hasEnds; // a large file, not read to its end
    const canWeigh = offer("weight", weights, weights.length > 0) || found.weight || mayHaveWeights;
    parts.threshold.parentElement.hidden = !canWeigh && parts.threshold.value === "";
  }

  function showRows() {
    if (!found.rows.length) {
      fill(parts.rows, found.lines.length > 0 && el("pre", {}, found.lines.join("\n")));
      return;
    }
    const roles = found.columns.map((_, place) => ROLES.find((role) => found[role] === place + 1));
    const isIgnored = (place) => Boolean(found.source) && !roles[place];
    const cell = (tag, place, ...content) =>
      el(tag, { "data-role": roles[place], "data-ignored": isIgnored(place) }, content);
    const heading = (name, place) => cell("th", place, name, roles[place] && el("small", {}, roles[place]));
    const row = (cells) =>
      el(
        "tr",
        {},
        cells.map((text, place) => cell("td", place, text)),
      );
    fill(
      parts.rows,
      el(
        "table",
        {},
        el("thead", {}, el("tr", {}, found.columns.map(heading))),
        el("tbody", {}, found.rows.map(row)),
      ),
    );
    parts.rows.querySelector("th[data-role=target]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }

  function showReport({ error, report, n_nodes, n_edges, node_attributes, notes }) {
    parts.report.classList.toggle("error", Boolean(error));
    if (error) return fill(parts.report, el("p", {}, error));
    if (!report)
      return fill(parts.report, el("p.muted", {}, "This file is large, so its counts come with the import."));
    const attributes = node_attributes.slice(0, 6).join(", ") + (node_attributes.length > 6 ? ", …" : "");
    return fill(
      parts.report,
      el(
        "p",
        {},
        el("strong", {}, `${count(n_nodes, "node")} and ${count(n_edges, "edge")}`),
        attributes && el("span.muted", {}, ` · node attributes: ${attributes}`),
      ),
      notes.length > 0 &&
        el(
          "ul",
          {},
          notes.map((note) => el("li", {}, note)),
        ),
    );
  }

  function showNodeTable() {
    const remove = () => {
      draft.nodes = null;
      refresh();
    };
    fill(
      parts.nodes,
      draft.nodes
        ? [
            el("span.menu-name", {}, el("span.muted", {}, "Node table: "), draft.nodes.name),
            el(
              "button.button.quiet",
              { "aria-label": "Remove the node table", onclick: remove },
              hotruss.icon("close"),
            ),
          ]
        : [
            el(
              "button.button",
              { onclick: () => parts.picker.click() },
              hotruss.icon("plus"),
              "Add a node table…",
            ),
            el("span.menu-name.muted", {}, "for names and attributes"),
          ],
    );
  }

  function submit() {
    parts.dialog.close();
    imported.set(draft.upload.file, structuredClone(draft));
    runImport(structuredClone(draft));
  }

  async function runImport(choices) {
    const { upload, options, nodes } = choices;
    const params = { file: upload.file, options, nodes: nodes?.file ?? null };
    try {
      await hotruss.jobs.runWithProgress("upload", { graph: { kind: "import_file", graph: "", params } });
    } catch (error) {
      hotruss.fail(error, () => runImport(choices), { "Import options…": () => hotruss.openImport(upload) });
    }
  }

  hotruss.openImport = (upload) => {
    parts?.dialog.remove();
    draft = structuredClone(imported.get(upload.file)) ?? { upload, options: {}, nodes: null };
    build();
    parts.title.textContent = upload.name;
    parts.threshold.value = draft.options.min_weight ?? "";
    for (const field of parts.dialog.querySelectorAll(".import-field:not([data-field=format])"))
      field.hidden = true;
    fill(parts.report, el("p.muted", {}, "Reading the file…"));
    parts.dialog.showModal();
    refresh();
  };
}
