// One tooltip, for anything with `data-tip` and for what the pointer is over in a pane.
hotruss.ready(() => {
  const GAP = 8;
  // A popover is drawn above open menus.
  const tip = hotruss.el("div", { id: "tooltip", role: "tooltip", popover: "manual" });
  document.body.append(tip);
  let timer = null;

  function hide() {
    clearTimeout(timer);
    if (tip.matches(":popover-open")) tip.hidePopover();
  }

  /** Shows the content below a box in the window, or above it where there is no room. */
  function show(box, ...content) {
    hide();
    hotruss.fill(tip, ...content).showPopover();
    const { offsetWidth: width, offsetHeight: height } = tip;
    const left = Math.min((box.left + box.right - width) / 2, innerWidth - width - GAP);
    tip.style.left = `${Math.max(GAP, left)}px`;
    tip.style.top = `${box.bottom + height + 2 * GAP < innerHeight ? box.bottom + GAP : box.top - height - GAP}px`;
  }

  function offer(event) {
    const owner = event.target.closest?.("[data-tip]");
    if (!owner || (event.type === "focusin" && !event.target.matches(":focus-visible"))) return;
    clearTimeout(timer);
    timer = setTimeout(
      () => owner.isConnected && show(owner.getBoundingClientRect(), owner.dataset.tip),
      350,
    );
  }

  for (const type of ["pointerover", "focusin"]) document.addEventListener(type, offer);
  for (const type of ["pointerout", "focusout", "pointerdown", "keydown"])
    document.addEventListener(type, hide);
  hotruss.tooltip = { show, hide };
});
