// Shows the chosen view, mounts it when it is first opened, and mirrors the state into Dash's stores.
hotruss.ready(() => {
  const { byId, setProps } = hotruss;
  const mounts = new Map();
  const lastSent = new Map();

  function arrange() {
    const view = hotruss.views.get(hotruss.state.view);
    Object.assign(byId("page").dataset, { view: view.name, panes: view.panes });
    for (const name of hotruss.views.keys()) byId(`view-${name}`).classList.toggle("open", name === view.name);
    for (const control of document.querySelectorAll("#page [data-control]")) {
      control.hidden = !view.controls.includes(control.dataset.control);
    }
    byId("toolbar").hidden = view.controls.every((control) => control === "k");
  }

  const watched = (view) => JSON.stringify(view.watches.map((field) => hotruss.state[field]));

  async function mirror() {
    setProps("state", { data: hotruss.state });
    const view = hotruss.views.get(hotruss.state.view);
    if (!mounts.has(view.name)) {
      lastSent.set(view.name, watched(view));
      setProps(`mount-${view.name}`, { data: hotruss.state });
      mounts.set(view.name, hotruss.until(() => byId(`view-${view.name}`).firstElementChild));
      mounts.get(view.name).then(() => hotruss.emit(`mounted:${view.name}`));
    }
    await mounts.get(view.name);
    if (hotruss.state.view !== view.name || lastSent.get(view.name) === watched(view)) return;
    lastSent.set(view.name, watched(view));
    setProps(`shown-${view.name}`, { data: hotruss.state });
  }
  const mirrorAfterSliding = hotruss.debounce(mirror, 150);

  // A view with nothing of its own has nothing to wait for.
  mounts.set("beside", Promise.resolve());
  lastSent.set("beside", "[]");

  arrange();
  hotruss.watch(["view"], arrange);
  hotruss.watch(Object.keys(hotruss.state), (state, changed) => {
    if (changed.every((field) => field === "k" || field === "keep")) mirrorAfterSliding();
    else mirror();
  });
});
