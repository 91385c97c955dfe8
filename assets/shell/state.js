// The state that all views share. `hotruss.state` is what is on show, and `hotruss.scene` is drawn from it.
// A change that needs a new scene waits in `pending` until that has come, so the last good picture stays.
{
  const DEFAULTS = {
    graph: null,
    tau: 2,
    h: 2,
    tied: true,
    k: null,
    top: null,
    view: "beside",
    layout: "force",
    color: null,
    difference: false,
    focus: null,
    nodes: [],
    edge: null,
    taus: [1, 2, 3],
    keep: 40,
    step: 0,
  };
  const SCENE_FIELDS = ["graph", "tau", "h", "top", "layout", "color", "focus"];
  // What loses its meaning when a field changes.
  const OUTDATED_BY = {
    graph: ["k", "top", "color", "focus", "nodes", "edge", "step"],
    tau: ["k", "focus"],
    h: ["focus"],
  };

  const same = (a, b) => JSON.stringify(a) === JSON.stringify(b);
  const pick = (values, fields) => Object.fromEntries(fields.map((field) => [field, values[field]]));
  const watchers = [];
  let pending = null;
  let graphAskedFor = null;

  /** The change with all that follows from it. */
  function completed(change) {
    const full = { ...change };
    if ("h" in full) full.tied ??= false;
    const next = { ...hotruss.state, ...full };
    if (next.tied && next.h !== next.tau) full.h = next.tau;
    for (const [field, outdated] of Object.entries(OUTDATED_BY)) {
      if (!(field in full) || same(full[field], hotruss.state[field])) continue;
      for (const other of outdated) if (!(other in full)) full[other] = DEFAULTS[other];
    }
    return full;
  }

  function apply(change, scene = hotruss.scene) {
    const before = hotruss.state;
    const state = { ...before, ...change };
    if (scene) {
      const k = state.k ?? scene.opening;
      state.k = scene.levels.find((level) => level >= k) ?? scene.levels.at(-1);
    }
    if (!hotruss.views.has(state.view)) state.view = DEFAULTS.view;
    const changed = Object.keys(state).filter((field) => !same(state[field], before[field]));
    if (scene !== hotruss.scene) changed.push("scene");
    const isFirst = !hotruss.scene;
    Object.assign(hotruss, { state: Object.freeze(state), scene });
    hotruss.emit("wanted");
    if (!scene) return;
    for (const { fields, action } of watchers) {
      if (isFirst || fields.some((field) => changed.includes(field))) action(hotruss.state, changed);
    }
  }

  async function load(change) {
    const attempt = { change };
    pending = attempt;
    hotruss.emit("wanted");
    const scene = await hotruss.loadScene(hotruss.sceneQuery(hotruss.wanted()), () => hotruss.set(change));
    if (pending !== attempt) return;
    pending = null;
    if (scene) {
      const color = scene.paint?.attribute ?? null;
      apply({ ...completed(change), graph: scene.graph.id, color }, scene);
    } else {
      hotruss.emit("wanted");
    }
  }

  Object.assign(hotruss, {
    DEFAULTS,
    state: Object.freeze({ ...DEFAULTS, theme: "light" }),
    scene: null,

    /** The state as it will be when the scene that is on its way has come. */
    wanted: () => ({ ...hotruss.state, ...(pending && completed(pending.change)) }),
    sceneQuery: (state = hotruss.state) => pick(state, SCENE_FIELDS),
    levelIndex: () => hotruss.scene.levels.indexOf(hotruss.state.k),

    set(change) {
      const touchesScene = [...SCENE_FIELDS, "tied"].some((field) => field in change);
      if (!touchesScene) {
        if (pending && "view" in change) pending.change.view = change.view;
        return apply(change);
      }
      const merged = { ...pending?.change, ...change };
      // Until a first picture has come, the controls speak of the graph that was last asked for.
      if (!hotruss.scene) merged.graph = graphAskedFor = merged.graph ?? graphAskedFor;
      for (const [field, outdated] of Object.entries(OUTDATED_BY)) {
        if (field in change)
          outdated.filter((other) => !(other in change)).forEach((other) => delete merged[other]);
      }
      if ("h" in change && !("tied" in change)) merged.tied = false;
      const full = completed(merged);
      if (!same(hotruss.sceneQuery({ ...hotruss.state, ...full }), hotruss.sceneQuery())) {
        return hotruss.track(load(merged));
      }
      if (pending) hotruss.abandonScene();
      pending = null;
      return apply(full);
    },

    /** Calls `action(state, changedFields)` for the first scene, then whenever one of the fields, or "scene", changes. */
    watch(fields, action) {
      watchers.push({ fields, action });
    },

    /** A change that a Python callback makes. One that names a graph comes from an import. */
    async receive(change) {
      await hotruss.set(change);
      if (change.graph && change.graph === hotruss.state.graph) hotruss.emit("imported");
    },
  });
}
