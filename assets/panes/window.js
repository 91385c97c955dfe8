// For a graph past the budget of a pane: asks the server for an image of what is in view, and for the
// real elements that fit. One request is under way at a time, and the latest wish follows it.
hotruss.ServerWindow = class ServerWindow {
  constructor(pane) {
    this.pane = pane;
    this.refresh = hotruss.debounce(() => hotruss.track(this.#fetchLatest()), 90);
    this.isFetching = false;
    this.fetched = null;
  }

  #wish() {
    const { pane } = this;
    if (!pane.scene || pane.scene.live || !pane.isVisible) return null;
    const { k, theme, difference } = pane.look;
    const [width, height] = pane.size.map(Math.round);
    const bounds = pane.bounds().map((value) => Number(value.toFixed(3)));
    return {
      ...pane.query,
      model: pane.model,
      k,
      theme,
      difference,
      bounds,
      width,
      height,
      ratio: Math.min(devicePixelRatio, 2),
    };
  }

  async #fetchLatest() {
    if (this.isFetching) return;
    this.isFetching = true;
    try {
      for (let wish = this.#wish(); wish && JSON.stringify(wish) !== this.fetched; wish = this.#wish()) {
        this.pane.root.classList.add("fetching");
        await this.#fetch(wish);
      }
    } catch (error) {
      hotruss.fail(error, this.refresh);
    } finally {
      this.isFetching = false;
      this.pane.root.classList.remove("fetching");
    }
  }

  async #fetch(wish) {
    const { scene } = this.pane;
    const [answer, png] = await Promise.all([hotruss.ask("window", wish), hotruss.ask("window-image", wish)]);
    const element = Object.assign(new Image(), { src: URL.createObjectURL(png) });
    await element.decode();
    const isCurrent = this.pane.scene === scene;
    const unused = isCurrent ? this.pane.image?.element : element;
    if (unused) URL.revokeObjectURL(unused.src);
    if (!isCurrent) return;
    this.fetched = JSON.stringify(wish);
    // Behind real edges, the image only shows what was peeled and what leads out of view.
    this.pane.showWindow(answer, { element, bounds: wish.bounds, opacity: answer.real === "all" ? 0.3 : 1 });
  }

  /** What the pane holds, in words, so that nothing is left out silently. */
  static describe({ real, inView, thinned }) {
    const { count } = hotruss;
    const passing = thinned ? " Edges that only pass through are sampled." : "";
    if (real === "all")
      return `Real nodes and edges: ${count(inView.nodes, "node")} and ${count(inView.edges, "edge")} in view.${passing}`;
    const drawn =
      real === "nodes"
        ? `Real nodes over an image of the ${count(inView.edges, "edge")}`
        : `Image of the ${count(inView.nodes, "node")} and ${count(inView.edges, "edge")}`;
    return `${drawn} in view.${passing} Zoom in for real ${real === "nodes" ? "edges" : "ones"}.`;
  }
};
