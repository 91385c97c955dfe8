// Keeps the state in the address, so that a link restores the view and Back works.
hotruss.ready(() => {
  const { DEFAULTS } = hotruss;
  const ALWAYS = ["graph", "tau", "k", "view"];
  const SLIDERS = ["k", "keep"];

  const whole = (text) => (/^\d{1,9}$/.test(text) ? Number(text) : undefined);
  const wholes = (text) =>
    text.split(",").every((part) => whole(part) >= 0) ? text.split(",").map(Number) : undefined;
  const between = (low, high) => (text) =>
    whole(text) >= low && whole(text) <= high ? Number(text) : undefined;
  // The server checks the fields that make a scene, and says what is wrong with them.
  const forServer = (text) => whole(text) ?? text;
  const READERS = {
    graph: String,
    tau: forServer,
    k: whole,
    view: String,
    h: forServer,
    top: forServer,
    layout: String,
    color: String,
    difference: (text) => text === "true" || text === "1",
    focus: String,
    nodes: wholes,
    edge: whole,
    taus: (text) => (/^[1-6](,[1-6]){1,3}$/.test(text) ? [...new Set(wholes(text))].sort() : undefined),
    keep: between(1, 100),
    step: whole,
  };

  function read() {
    const given = new URLSearchParams(location.search);
    const state = { ...DEFAULTS, tied: !given.get("h") };
    for (const [field, reader] of Object.entries(READERS)) {
      if (given.get(field)) state[field] = reader(given.get(field)) ?? DEFAULTS[field];
    }
    return state;
  }

  function addressOf(state) {
    const isWorthSaying = (field) =>
      field === "h"
        ? !state.tied
        : ALWAYS.includes(field) || String(state[field]) !== String(DEFAULTS[field]);
    const fields = Object.keys(READERS).filter(isWorthSaying);
    return `?${hotruss.query(Object.fromEntries(fields.map((field) => [field, state[field]])))}`.replaceAll(
      "%2C",
      ",",
    );
  }

  let amending = 0;
  let sliding = false;

  function write(slid) {
    const address = addressOf(hotruss.state);
    if (address === location.search) return;
    // A run of slider moves is one step back.
    history[amending || (slid && sliding) ? "replaceState" : "pushState"](null, "", address);
    sliding = slid && !amending;
  }
  const writeAfterSliding = hotruss.debounce(() => write(true), 200);

  async function restore() {
    sliding = false;
    const state = read();
    const opening = async () => ({ ...DEFAULTS, graph: (await hotruss.graphs()).start });
    state.graph ??= (await opening()).graph;
    await hotruss.set(state);
    if (hotruss.scene || hotruss.wanted().graph) return;
    // A link that cannot be opened leaves its message above the opening picture, not above nothing.
    const fallback = await opening();
    if (hotruss.query(hotruss.sceneQuery(fallback)) !== hotruss.query(hotruss.sceneQuery(state)))
      await hotruss.set(fallback);
  }

  /** While `action` runs, changes replace the current entry of the history and add none. */
  hotruss.amendingAddress = (action) => {
    amending += 1;
    return action().finally(() => (amending -= 1));
  };
  hotruss.link = (state = hotruss.state) => new URL(addressOf(state), location.href).href;
  hotruss.watch([...Object.keys(READERS), "tied"], (state, changed) => {
    if (!amending && changed.every((field) => SLIDERS.includes(field))) writeAfterSliding();
    else write(false);
  });
  hotruss.watch(["scene"], () => (document.title = `${hotruss.scene.graph.name} · hotruss`));
  const open = () =>
    hotruss.track(hotruss.amendingAddress(restore)).catch((error) => hotruss.fail(error, open));
  window.addEventListener("popstate", open);
  hotruss.on("start", open);
});
