// The Hierarchy view: keeps the icicles and the table of components in step with the state.
hotruss.on("mounted:hierarchy", () => {
  const { el, fill, byId } = hotruss;
  const LEFT_EMPTY = {
    level: "No component is left at this k. Lower k to see more.",
    focus: "Nothing of this model lies in the focus.",
  };

  /** Pressing what is in focus already steps back out. */
  function focusOn(model, component, level) {
    const focus = `${model}:${component}`;
    if (focus !== hotruss.state.focus) hotruss.set({ focus, k: level });
    else hotruss.set({ focus: hotruss.scene.crumbs.at(-2)?.focus ?? null });
  }

  function runIcicles() {
    const icicles = new hotruss.Icicles(byId("hierarchy-icicles"), focusOn);
    let request = null;
    async function draw() {
      request?.abort();
      request = new AbortController();
      const { theme, nodes, edge } = hotruss.state;
      try {
        icicles.draw(await hotruss.ask("icicles", { ...hotruss.sceneQuery(), theme, nodes, edge }, { signal: request.signal }));
      } catch (error) {
        hotruss.fail(error, draw);
      }
    }
    hotruss.whileOpen("hierarchy", ["scene", "theme", "nodes", "edge"], draw);
    hotruss.watch(["k"], () => icicles.markLevel());
  }

  async function runTable() {
    const model = hotruss.choice("Model", { both: ["Both"], truss: ["Trusses"], core: ["Cores"] }, list);
    const scope = hotruss.choice(
      "Components",
      {
        all: ["All", "Every component, at any k"],
        level: ["At this k", "The pieces of the truss and of the core at the slider's k"],
        innermost: ["Innermost", "Those with no other inside them: the dense spots of the graph"],
        focus: ["In focus", "The component in focus, and those at its k or above that share a node with it"],
      },
      list,
    );
    const measuring = el("span.muted", { hidden: true }, "Measuring diameters…");
    let trusses = 0;
    let asked = null;

    // Rows are the trusses' components, then the cores'.
    const componentOf = (row) => row.index - (row.model === "core" ? trusses : 0);
    const table = await hotruss.Table.mount("hierarchy", {
      route: "components",
      choose: (row) => focusOn(row.model, componentOf(row), row.k[1] + (row.model === "core")),
      isChosen: (row) => hotruss.state.focus === `${row.model}:${componentOf(row)}`,
      noun: () => "component",
      whyEmpty: () => LEFT_EMPTY[scope.value] ?? "A graph without edges has no trusses.",
      answered(page) {
        const isNewTree = page.trusses !== trusses;
        trusses = page.trusses;
        if (isNewTree) revealFocus();
        narrowDiameters(page.tasks);
      },
    });
    fill(byId("hierarchy-bar"), model, scope, el("span.spacer"), measuring, table.status);

    /** The bounds on show stay right if the job fails, so that needs no alarm. */
    async function narrowDiameters(tasks) {
      const wanted = JSON.stringify(tasks);
      if (wanted === asked) return;
      asked = wanted;
      measuring.hidden = wanted === "{}";
      if (measuring.hidden) return hotruss.jobs.stop("diameters");
      await hotruss.jobs.run("diameters", tasks, () => {}).then(() => table.reload(), () => {});
      if (wanted === asked) measuring.hidden = true;
    }

    function revealFocus() {
      const [kind, component] = hotruss.state.focus?.split(":") ?? [];
      hotruss.track(table.reveal(kind && Number(component) + (kind === "core" ? trusses : 0)));
    }

    function list() {
      const { graph, tau, h, color, focus, k } = hotruss.state;
      if (!focus && scope.value === "focus") scope.choose("all");
      scope.querySelector("[value=focus]").hidden = !focus;
      const narrowing = { level: { k }, focus: { focus } }[scope.value];
      table.show({ graph, tau, h, color, model: model.value, scope: scope.value, ...narrowing }, graph);
    }
    const listAfterSliding = hotruss.debounce(list, 120);

    hotruss.whileOpen("hierarchy", ["scene", "theme", "k"], (changed) => {
      if (changed.every((field) => field === "k")) return listAfterSliding();
      list();
      return revealFocus();
    });
  }

  runIcicles();
  hotruss.track(runTable());
});
