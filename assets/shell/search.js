// Finds a node by name. Enter selects it, and Shift+Enter adds it to the selection.
hotruss.ready(() => {
  const { el, fill, byId, number } = hotruss;
  let matches = [];
  let active = 0;
  let request = null;

  const list = el("div.menu", { id: "search-results", role: "listbox", hidden: true });
  const input = el("input", {
    type: "search",
    placeholder: "Find a node",
    maxlength: 200,
    autocomplete: "off",
    role: "combobox",
    "aria-label": "Find a node",
    "aria-controls": list.id,
  });
  fill(byId("search"), hotruss.icon("search"), input, list);

  function setOpen(isOpen) {
    list.hidden = !isOpen;
    input.setAttribute("aria-expanded", isOpen);
  }

  function choose(match, adding) {
    input.value = "";
    matches = [];
    setOpen(false);
    hotruss.selectNode(match.index, adding);
  }

  function highlight(index) {
    active = (index + matches.length) % matches.length;
    list
      .querySelectorAll(".menu-item")
      .forEach((item, place) => item.setAttribute("aria-selected", place === active));
    input.setAttribute("aria-activedescendant", `match-${active}`);
  }

  function option(match, place) {
    const onpointerdown = (event) => {
      event.preventDefault(); // keeps the focus in the box
      choose(match, event.shiftKey);
    };
    return el(
      "div.menu-item",
      { id: `match-${place}`, role: "option", onpointerdown },
      el("span.menu-name", {}, match.label),
      el("span.menu-detail.muted", {}, match.truss ? `truss ${number(match.truss)}` : "no edge"),
    );
  }

  async function search() {
    request?.abort();
    request = new AbortController();
    if (!input.value.trim() || !hotruss.scene) return setOpen(false);
    const answer = await hotruss.ask(
      "search",
      { ...hotruss.sceneQuery(), text: input.value },
      { signal: request.signal },
    );
    matches = answer.matches;
    const more = answer.total - matches.length;
    const hint = more ? `${number(more)} more. Keep typing.` : "Shift+Enter adds to the selection.";
    fill(
      list,
      matches.map(option),
      el("p.menu-note.muted", {}, matches.length ? hint : "No node has such a name."),
    );
    highlight(0);
    setOpen(document.activeElement === input);
  }

  let searching = Promise.resolve();
  input.addEventListener("input", () => (searching = search().catch(hotruss.fail)));
  input.addEventListener("blur", () => setOpen(false));
  input.addEventListener("keydown", async (event) => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (step) {
      highlight(active + step);
      event.preventDefault();
    } else if (event.key === "Escape") {
      input.blur();
    } else if (event.key === "Enter") {
      await searching;
      if (!list.hidden && matches.length) choose(matches[active], event.shiftKey);
    }
  });
});
