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

  /** The labels on a pane's outlines, at the places that it found for them. */
  function captionsOf(pane) {
    const [left, top] = pane.bounds();
    const frame = pane.body.getBoundingClientRect();
    return pane.captions.items
      .filter((item) => item.isShown)
      .map(({ button, enclosure }) => {
        const box = button.getBoundingClientRect();
        return {
          text: [...button.children].map((part) => part.textContent).filter(Boolean).join(" · "),
          color: enclosure.color,
          x: left + (box.x + box.width / 2 - frame.x) / pane.cy.zoom(),
          y: top + (box.y + box.height / 2 - frame.y) / pane.cy.zoom(),
        };
      });
  }

  const scaleOf = ({ scene }) => ({ levels: scene.levels, colors: scene.colors[hotruss.state.theme] });

  /** The image behind a large graph's pane, drawn again finely enough for print. */
  async function sharpImage({ image, scene, serverWindow }) {
    if (scene.live) return null;
    if (!serverWindow.fetched) throw new Error("Try again once the picture is drawn.");
    const view = { ...JSON.parse(serverWindow.fetched), ratio: hotruss.figure.sharpness };
    const reader = new FileReader();
    reader.readAsDataURL(await hotruss.ask("window-image", view));
    await new Promise((resolve) => reader.addEventListener("loadend", resolve));
    return { bounds: image.bounds, opacity: image.opacity, address: reader.result };
  }

  async function describePane(pane, isComparing) {
    return {
      ...pane.snapshot(),
      captions: captionsOf(pane),
      notice: pane.emptiness.hidden ? "" : pane.emptiness.textContent,
      // k means something else at each τ, so each pane that is compared has its own scale.
      scale: isComparing ? { title: "Truss number", ...scaleOf(pane) } : null,
      image: await sharpImage(pane),
    };
  }

  async function saveFigure(panes, format) {
    const isComparing = hotruss.state.view === "compare";
    const { title, sentence } = hotruss.caption();
    const focus = panes[0].scene.crumbs.at(-1);
    const figure = {
      legend: isComparing ? null : { ...hotruss.legend(), ...scaleOf(panes[0]) },
      title: focus ? `${title}: a component of the ${focus.name}` : title,
      sentence: panes.length > 1 ? sentence : "", // it compares the panes
    };
    const name = fileName(...panes.flatMap((pane) => pane.title.match(/[a-z0-9]+/g)));
    figure.panes = await Promise.all(panes.map((pane) => describePane(pane, isComparing)));
    save(await hotruss.figure[format](figure), `${name}.${format}`);
  }

  async function saveFile(name, { scoped = false } = {}) {
    const { graph, tau, h, k, top, focus, layout, color } = hotruss.state;
    const isPart = scoped && scope === "truss";
    const query = { graph, tau, h, k, top, focus, layout, color, scope: isPart ? "truss" : "graph" };
    const savedAs = fileName(`tau${tau}`, h !== tau && `h${h}`, isPart && `k${k}`, name);
    save(await hotruss.ask(`export/${name}`, query), savedAs);
  }

  function action(id, text, label, run) {
    const button = hotruss.el("button.button", { "data-export": id, "aria-label": label }, text);
    button.addEventListener("click", async () => {
      if (button.ariaBusy) return;
      button.ariaBusy = "true";
      try {
        await hotruss.track(run());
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
    const each = panes.map((pane, index) => pictureRow(`pane-${index}`, pane.title, [pane]));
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
    const menu = hotruss.el("div.menu.export-menu", { id: "export-menu", popover: "auto", "aria-label": "Export" });
    document.body.append(menu);
    button.popoverTargetElement = menu;
    menu.addEventListener("beforetoggle", ({ newState }) => {
      if (newState !== "open") return;
      const { bottom, right } = button.getBoundingClientRect();
      menu.style.setProperty("--top", `${bottom + 6}px`);
      menu.style.setProperty("--right", `${Math.max(innerWidth - right, 8)}px`);
      if (hotruss.scene) fill(menu);
      else menu.replaceChildren(hotruss.el("p.muted", {}, "There is nothing to export until a graph is drawn."));
    });
  });
}
