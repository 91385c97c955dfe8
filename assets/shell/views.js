// Shows the chosen view, mounts it when it is first opened, and tells its callbacks of the state.
hotruss.ready(() => {
  const { byId, setProps } = hotruss;
  const PATIENCE_SECONDS = 30;
  const mounts = new Map();
  const lastSent = new Map();

  function arrange() {
    const view = hotruss.views.get(hotruss.state.view);
    Object.assign(byId("page").dataset, { view: view.name, panes: view.panes });
    for (const name of hotruss.views.keys())
      byId(`view-${name}`).classList.toggle("open", name === view.name);
    for (const control of document.querySelectorAll("#page [data-control]")) {
      control.hidden = !view.controls.includes(control.dataset.control);
    }
    byId("toolbar").hidden = view.controls.every((control) => control === "k");
  }

  const watched = (view) => JSON.stringify(view.watches.map((field) => hotruss.state[field]));

  /** Resolves with whether the view's layout has come from the server. */
  async function mount(view) {
    lastSent.set(view.name, watched(view));
    setProps(`mount-${view.name}`, { data: { ...hotruss.state } });
    try {
      await hotruss.until(() => byId(`view-${view.name}`).firstElementChild, PATIENCE_SECONDS);
    } catch (error) {
      mounts.delete(view.name);
      hotruss.fail(error, mirror);
      return false;
    }
    hotruss.emit(`mounted:${view.name}`);
    return true;
  }

  async function mirror() {
    const view = hotruss.views.get(hotruss.state.view);
    if (!mounts.has(view.name)) mounts.set(view.name, mount(view));
    const isShown = (await mounts.get(view.name)) && hotruss.state.view === view.name;
    if (!isShown || lastSent.get(view.name) === watched(view)) return;
    lastSent.set(view.name, watched(view));
    setProps(`shown-${view.name}`, { data: hotruss.state });
  }
  const mirrorAfterSliding = hotruss.debounce(mirror, 150);

  // A view with nothing of its own has nothing to mount or to tell.
  mounts.set("beside", false);

  arrange();
  hotruss.watch(["view"], arrange);
  hotruss.watch(Object.keys(hotruss.state), (state, changed) => {
    if (changed.every((field) => field === "k" || field === "keep")) mirrorAfterSliding();
    else mirror();
  });
});
