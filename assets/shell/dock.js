// The k slider, which steps through the levels that exist and is their colour legend, and the play button.
hotruss.ready(() => {
  const { el, fill, byId, number } = hotruss;
  const PLAY_SECONDS = 12;
  const TICK_WIDTH = 46;

  const goTo = (index) => {
    const { levels } = hotruss.scene;
    hotruss.set({ k: levels[Math.max(0, Math.min(levels.length - 1, index))] });
  };
  hotruss.stepLevel = (steps) => goTo(hotruss.levelIndex() + steps);

  const slider = el("input", {
    type: "range",
    min: 0,
    "aria-label": "Level k",
    oninput: () => goTo(slider.valueAsNumber),
  });
  const track = el("div.k-track");
  const ticks = el("div.k-ticks");
  const entry = el("input", { type: "number", id: "k", "aria-label": "k", onchange: enter });
  const meaning =
    "The truss at k stands beside the core at k − 1, the smallest core that is sure to hold it.";
  const range = el("span.muted");
  fill(byId("k-slider"), track, ticks, slider);
  fill(byId("k-field"), el("label", { for: "k", "data-tip": meaning }, "k ="), entry, range);

  function enter() {
    const k = entry.valueAsNumber;
    // One less than a level may be no level, and would snap back up.
    if (k === hotruss.state.k - 1) hotruss.stepLevel(-1);
    else if (Number.isFinite(k)) hotruss.set({ k });
    entry.value = hotruss.state.k;
  }

  function drawTrack() {
    const { levels, colors } = hotruss.scene;
    const share = 100 / levels.length;
    const bands = colors[hotruss.state.theme].map(
      (color, index) => `${color} ${index * share}% ${(index + 1) * share}%`,
    );
    track.style.background = `linear-gradient(to right, ${bands.join(", ")})`;
    // Among a thousand levels the innermost has a band of one pixel, yet it may fill the picture.
    track.style.boxShadow = `5px 0 ${colors[hotruss.state.theme].at(-1)}`;
    slider.max = levels.length - 1;
    byId("timeline").style.setProperty("--half-band", `${share / 2}%`);
    const span = levels.length > 1 ? `, ${number(levels[0])} to ${number(levels.at(-1))}` : "";
    range.textContent = hotruss.count(levels.length, "level") + span;
    drawTicks();
  }

  function drawTicks() {
    const levels = hotruss.scene?.levels ?? [];
    const width = TICK_WIDTH * (levels.at(-1) < 100 ? 0.6 : 1.55);
    const stride = Math.max(1, Math.ceil((levels.length * width) / (track.clientWidth || 800)));
    const marks = levels.map((level, index) => {
      const left = `${(100 * (index + 0.5)) / levels.length}%`;
      return (levels.length - 1 - index) % stride === 0 && el("span", { style: { left } }, number(level));
    });
    fill(ticks, marks).style.setProperty("--half-band-width", `${track.clientWidth / levels.length / 2}px`);
  }

  function moveThumb({ k }) {
    const index = hotruss.levelIndex();
    slider.value = index;
    slider.setAttribute("aria-valuetext", `k = ${k}`);
    entry.value = k;
    byId("timeline").style.setProperty("--peeled", `${(100 * index) / hotruss.scene.levels.length}%`);
  }

  let timer = null;

  function pause() {
    clearTimeout(timer);
    timer = null;
    byId("play").classList.remove("playing");
    byId("play").setAttribute("aria-label", "Play");
  }

  function play() {
    const count = hotruss.scene.levels.length;
    const delay = hotruss.scene.live ? Math.max(120, Math.min(700, (1000 * PLAY_SECONDS) / count)) : 700;
    const stride = Math.ceil((count * delay) / (1500 * PLAY_SECONDS));
    const advance = () => {
      // A large graph's image for this level may still be on its way.
      if (hotruss.scene.live || hotruss.isIdle()) hotruss.stepLevel(stride);
      if (hotruss.levelIndex() === count - 1) pause();
      else timer = setTimeout(advance, delay);
    };
    if (hotruss.levelIndex() === count - 1) goTo(0);
    timer = setTimeout(advance, delay);
    byId("play").classList.add("playing");
    byId("play").setAttribute("aria-label", "Pause");
  }

  hotruss.togglePlay = () => (timer === null && hotruss.scene ? play() : pause());
  byId("play").addEventListener("click", hotruss.togglePlay);
  slider.addEventListener("pointerdown", pause);
  byId("size-chart-box").addEventListener("click", (event) => {
    const box = track.getBoundingClientRect();
    pause();
    goTo(Math.floor(((event.clientX - box.left) / box.width) * hotruss.scene.levels.length));
  });
  new ResizeObserver(drawTicks).observe(track);

  hotruss.watch(["scene", "view"], pause);
  hotruss.watch(["scene", "theme"], drawTrack);
  hotruss.watch(["scene", "k"], moveThumb);
});
