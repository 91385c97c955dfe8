// The toolbar, and any button with `data-set` (a change of state, as JSON) or `data-toggle` (a field).
hotruss.ready(() => {
  const { el, fill, byId } = hotruss;

  const top = el("input", {
    type: "number",
    min: 1,
    placeholder: "all",
    "aria-label": "Top r",
    onchange: () =>
      hotruss.set({ top: top.valueAsNumber >= 1 ? Math.min(Math.floor(top.valueAsNumber), 1e9) : null }),
  });
  const color = el("select", {
    "aria-label": "Colour by",
    onchange: () => hotruss.set({ color: color.value || null }),
  });
  fill(byId("top"), top);
  fill(byId("color"), color);

  function reflect() {
    const state = hotruss.wanted();
    for (const button of document.querySelectorAll("[data-set]")) {
      const isOn = Object.entries(JSON.parse(button.dataset.set)).every(
        ([field, value]) => state[field] === value,
      );
      button.setAttribute(button.role === "tab" ? "aria-selected" : "aria-pressed", isOn);
    }
    for (const button of document.querySelectorAll("[data-toggle]")) {
      button.setAttribute("aria-pressed", state[button.dataset.toggle]);
    }
    byId("h").hidden = state.tied;
    byId("fades").hidden = !(state.tau > 4);
    if (document.activeElement !== top) top.value = state.top ?? "";
    color.value = state.color ?? "";
  }

  document.addEventListener("click", (event) => {
    const { set, toggle } = event.target.closest("[data-set], [data-toggle]")?.dataset ?? {};
    if (set) hotruss.set(JSON.parse(set));
    if (toggle) hotruss.set({ [toggle]: !hotruss.wanted()[toggle] });
  });

  hotruss.on("wanted", reflect);
  hotruss.watch(["scene"], () => {
    const options = hotruss.scene.graph.attributes.map((name) => el("option", { value: name }, name));
    fill(color, el("option", { value: "" }, "Level"), options);
    reflect();
  });
});
