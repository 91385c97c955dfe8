// Progress bars and messages. They float above the picture, which stays as it was.
{
  const { el, fill, byId } = hotruss;
  const QUIET_MS = 250; // work that ends sooner shows no bar
  const bars = new Map();
  let message = null;

  function makeBar(name) {
    const bar = {
      text: el("span.progress-text", { role: "status" }),
      meter: el("progress", { max: 1, "aria-label": "Progress" }),
      percent: el("span.progress-percent.muted"),
    };
    const cancel = el("button.button", { onclick: () => bar.cancel() }, "Cancel");
    bar.element = el("div.notice.progress", { hidden: true }, bar.text, bar.meter, bar.percent, cancel);
    setTimeout(() => (bar.element.hidden = false), QUIET_MS);
    byId("notices").prepend(bar.element);
    bars.set(name, bar);
    return bar;
  }

  function progress(name, status) {
    const bar = bars.get(name) ?? (status && makeBar(name));
    if (!bar) return;
    clearTimeout(bar.removal);
    if (!status) {
      // The next step of the same work often follows at once, and takes the bar over.
      bar.removal = setTimeout(() => bars.delete(name) && bar.element.remove());
      return;
    }
    bar.cancel = status.cancel;
    bar.text.textContent = status.text;
    bar.percent.textContent = status.fraction ? `${Math.floor(100 * status.fraction)}%` : "";
    if (status.fraction) bar.meter.value = status.fraction;
    else bar.meter.removeAttribute("value");
  }

  function dismiss() {
    const wasShown = Boolean(message?.isConnected);
    message?.remove();
    return wasShown;
  }

  /** Shows one message in place of the last. `actions` maps the text of a button to what it does. */
  function show({ title, text, actions = {}, isError = false, seconds }) {
    dismiss();
    const buttons = Object.entries(actions)
      .filter(([, action]) => action)
      .map(([name, action]) => el("button.button", { onclick: () => (dismiss(), action()) }, name));
    const element = fill(
      el(isError ? "div.notice.message.error" : "div.notice.message", { role: isError ? "alert" : "status" }),
      el(
        "div.message-text",
        {},
        title && el("strong", {}, title),
        typeof text === "string" ? el("p", {}, text) : text,
      ),
      buttons,
      el("button.button.quiet", { "aria-label": "Dismiss", onclick: dismiss }, hotruss.icon("close")),
    );
    byId("notices").append((message = element));
    if (seconds) setTimeout(() => element.remove(), 1000 * seconds);
  }

  hotruss.notices = { progress, show, dismiss };
  hotruss.report = (text, actions) => show({ text, actions, isError: true });

  /** Tells the user how a piece of work ended, unless newer work took its place. */
  hotruss.fail = (error, retry, more) => {
    if (error.name === "CancelError")
      show({ text: "Cancelled.", actions: { "Start again": retry }, seconds: hotruss.scene ? 8 : 0 });
    else if (error.name !== "AbortError") hotruss.report(error.message, { Retry: retry, ...more });
  };

  window.addEventListener("hotruss:error", (event) => hotruss.report(event.detail));
}
