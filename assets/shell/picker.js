// The list of graphs: datasets with their credit, and this browser's uploads.
hotruss.graphs = () => hotruss.ask("graphs");

hotruss.ready(() => {
  const { el, fill, byId, icon, count } = hotruss;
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
  const list = el("div.picker-list");
  const about = el("div.picker-about");
  const menu = el(
    "div.menu",
    { id: "picker-menu", popover: "auto", ontoggle: (event) => event.newState === "open" && refresh() },
    list,
    about,
  );
  const opener = el(
    "button.button",
    { popovertarget: "picker-menu", "aria-label": "Choose a graph" },
    name,
    size,
    icon("down"),
  );
  fill(byId("picker"), opener, menu);

  const closing = (action) => () => {
    menu.hidePopover();
    action();
  };

  async function share(graph) {
    const link = hotruss.link(graph === hotruss.state.graph ? hotruss.state : { ...hotruss.DEFAULTS, graph });
    const copied = await navigator.clipboard?.writeText(link).then(
      () => true,
      () => false,
    );
    hotruss.notices.show({
      title: copied ? "Link copied" : "Copy this link",
      text: [
        el("p", {}, el("code", {}, link)),
        el("p.muted", {}, "Anyone who has it and can reach this server can open the graph."),
      ],
    });
  }

  function confirmDeletion(choice) {
    const remove = async () => {
      await hotruss.ask("forget", { graph: choice.id }, { method: "POST" });
      if (hotruss.state.graph === choice.id) await hotruss.set({ graph: (await hotruss.graphs()).start });
      hotruss.notices.show({ text: `${choice.title} is deleted.`, seconds: 5 });
    };
    hotruss.notices.show({
      title: `Delete ${choice.title}?`,
      text: "Links to it will stop working. Your own file is not touched.",
      actions: { Delete: () => hotruss.track(remove()).catch(hotruss.fail) },
    });
  }

  function row(choice) {
    const detail = [
      choice.edges != null && count(choice.edges, "edge"),
      !choice.available && icon("download"),
    ];
    const action = (label, image, run) =>
      el(
        "button.button.quiet",
        { "aria-label": label, "data-tip": label, onclick: closing(run) },
        icon(image),
      );
    const open = el(
      "button.menu-item",
      {
        "aria-current": choice.id === hotruss.state.graph && "true",
        onclick: closing(() => hotruss.set({ graph: choice.id })),
        onpointerenter: () => describeChoice(choice),
        onfocus: () => describeChoice(choice),
      },
      el(
        "span.menu-name",
        {},
        choice.group === "paper" && el("span.picker-code.muted", {}, choice.id),
        choice.title,
      ),
      el("span.menu-detail.muted", {}, detail),
    );
    const isMine = choice.group === "upload";
    return el(
      "div.picker-row",
      {},
      open,
      isMine && action("Copy a link that shares it", "link", () => share(choice.id)),
      isMine && action("Delete", "trash", () => confirmDeletion(choice)),
    );
  }

  function describeChoice(choice) {
    if (choice.id === hotruss.state.graph) return describeCurrent();
    fill(
      about,
      el("h2", {}, choice.title),
      el("p", {}, choice.description),
      !choice.available && el("p", {}, "Not on this computer yet. Choose it to see how to get it."),
      el("p.muted", {}, choice.credit),
    );
  }

  function describeCurrent() {
    const graph = hotruss.scene?.graph;
    if (!graph) return;
    fill(
      about,
      el("h2", {}, graph.name),
      el("p", {}, graph.description),
      hotruss.readReport(graph),
      el("p.muted", {}, graph.credit),
      hotruss.importOptions(graph.id) &&
        el("button.button", { onclick: closing(hotruss.importOptions(graph.id)) }, "Import options…"),
    );
  }

  async function refresh() {
    describeCurrent();
    const { choices } = await hotruss.graphs().catch((error) => (hotruss.fail(error), { choices: [] }));
    const sections = Object.entries(GROUPS).map(([group, title]) => {
      const members = choices.filter((choice) => choice.group === group);
      return members.length > 0 && [el("h3", {}, title), members.map(row)];
    });
    const file = el(
      "button.menu-item.picker-file",
      { onclick: closing(hotruss.chooseFile) },
      icon("upload"),
      "Open a file…",
      el("span.menu-detail.muted", {}, "or drop it on the page"),
    );
    fill(list, file, sections.filter(Boolean).flat());
  }

  list.addEventListener("pointerleave", describeCurrent);
  menu.addEventListener("keydown", (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    const items = [...list.querySelectorAll(".menu-item")];
    items.at((items.indexOf(document.activeElement) + step) % items.length).focus();
    event.preventDefault();
  });
  hotruss.watch(["scene"], () => {
    const { graph } = hotruss.scene;
    name.textContent = graph.name;
    size.textContent = `${count(graph.nodes, "node")} · ${count(graph.edges, "edge")}`;
  });
});
