// The export menu. It is filled each time it opens, so that it offers the panes that are on show.
{
  const LONGEST_STEM = 60;
  let scope = "graph";

  // Letters and digits of any script survive; nothing that a file system treats specially does.
  function fileName(...parts) {
    const words = hotruss.caption().title.normalize("NFC").toLowerCase().match(/[\p{L}\p{N}\p{M}]+/gu) ?? ["graph"];
    return [[...words.join("-")].slice(0, LONGEST_STEM).join(""), ...parts].filter(Boolean).join("-");
  }

  function save(blob, name) {
    const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(blob), download: name });
    link.click();
    setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
  }

  async function saveFigure(panes, format) {
    const snapshots = panes.map((pane) => pane.snapshot());
    const { title, sentence } = hotruss.caption();
    const alone = snapshots.length === 1;
    const notes = new Set(snapshots.map((snapshot) => snapshot.note));
    const figure = {
      panes: snapshots,
      legend: hotruss.legend(),
      title,
      sentence: alone ? "" : sentence, // it compares the panes
      notes: [...notes],
    };
    const names = snapshots.map((snapshot) => snapshot.title.match(/[a-z0-9]+/gi).join("-"));
    save(await hotruss.figure[format](figure), `${fileName(...names)}.${format}`);
  }

  async function saveFile(name, { scoped = false } = {}) {
    const { graph, tau, h, k, top, focus, layout, color } = hotruss.state;
    const part = scoped && scope === "truss";
    const query = Object.entries({ graph, tau, h, k, top, focus, layout, color, scope: part ? "truss" : "graph" });
    const savedAs = fileName(`tau${tau}`, h !== tau && `h${h}`, part && `k${k}`, name);
    const address = hotruss.url(`export/${name}`, Object.fromEntries(query.filter(([, value]) => value != null)));
    const response = await fetch(address).catch(() => {
      throw new Error("The server did not answer. Check that hotruss is still running.");
    });
    if (!response.ok) {
      const reason = await response.json().catch(() => ({}));
      throw new Error(reason.error ?? "The server could not write the file. Try again.");
    }
    save(await response.blob(), savedAs);
  }

  function action(id, text, label, run) {
    const button = hotruss.el("button.button", { "data-export": id, "aria-label": label }, text);
    button.addEventListener("click", async () => {
      if (button.ariaBusy) return;
      button.ariaBusy = "true";
      try {
        await run();
      } catch (error) {
        hotruss.report(`Nothing was exported. ${error.message}`);
      } finally {
        button.ariaBusy = null;
      }
    });
    return button;
  }

  const heading = (text, ...rest) => hotruss.el("div.export-heading", {}, hotruss.el("b", {}, text), ...rest);

  const row = (name, hint, ...buttons) =>
    hotruss.el("div.export-row", {}, hotruss.el("span", {}, name, hotruss.el("small.muted", {}, hint)), ...buttons);

  function pictureRows() {
    const panes = hotruss.panes();
    if (!panes.length) return [hotruss.el("p.muted", {}, "Open a view that shows the graph to save a picture.")];
    const pictureRow = (id, name, chosen) =>
      row(
        name,
        "",
        ...["png", "svg"].map((format) =>
          action(`${id}.${format}`, format.toUpperCase(), `${name} as ${format}`, () => saveFigure(chosen, format)),
        ),
      );
    const each = panes.map((pane, index) => pictureRow(`pane-${index}`, pane.snapshot().title, [pane]));
    if (panes.length === 1) return each;
    return [pictureRow("panes", panes.length === 2 ? "Both panes" : "All panes", panes), ...each];
  }

  function scopeSwitch() {
    const { k, tau, focus } = hotruss.state;
    const choices = { graph: "Whole graph", truss: `(${k},${tau})-truss${focus ? " in focus" : ""}` };
    const buttons = Object.entries(choices).map(([value, text]) => {
      const button = hotruss.el("button", { "data-scope": value, "aria-pressed": String(value === scope) }, text);
      button.addEventListener("click", () => {
        scope = value;
        for (const other of buttons) other.ariaPressed = String(other === button);
      });
      return button;
    });
    return hotruss.el("div.segmented", { role: "group", "aria-label": "What the data covers" }, ...buttons);
  }

  function fill(menu) {
    const file = (name, text, label, options) => action(name, text, label, () => saveFile(name, options));
    const data = (name, text, label) => file(name, text, label, { scoped: true });
    menu.replaceChildren(
      heading("Picture"),
      ...pictureRows(),
      heading("Data", scopeSwitch()),
      row("Edges", "with truss numbers", data("edges.csv", "CSV", "Edges as CSV")),
      row("Nodes", "with truss and core numbers", data("nodes.csv", "CSV", "Nodes as CSV")),
      row(
        "Graph",
        "for Gephi, Cytoscape, networkx",
        data("graph.graphml", "GraphML", "Graph as GraphML"),
        data("graph.gexf", "GEXF", "Graph as GEXF"),
      ),
      heading("All levels"),
      row(
        "Hierarchy",
        "nested components as JSON",
        file("truss-hierarchy.json", "Trusses", "Hierarchy of trusses as JSON"),
        file("core-hierarchy.json", "Cores", "Hierarchy of cores as JSON"),
      ),
      row("Report", "one page that opens offline", file("report.html", "HTML", "Report as HTML")),
    );
  }

  hotruss.ready(() => {
    const button = document.getElementById("export-button");
    const menu = hotruss.el("div.export-menu", { id: "export-menu", popover: "auto", "aria-label": "Export" });
    document.body.append(menu);
    button.popoverTargetElement = menu;
    menu.addEventListener("beforetoggle", ({ newState }) => {
      if (newState !== "open") return;
      const { bottom, right } = button.getBoundingClientRect();
      menu.style.setProperty("--top", `${bottom + 6}px`);
      menu.style.setProperty("--right", `${Math.max(innerWidth - right, 8)}px`);
      if (hotruss.state?.graph) fill(menu);
      else menu.replaceChildren(hotruss.el("p.muted", {}, "There is nothing to export until a graph is drawn."));
    });
  });
}
