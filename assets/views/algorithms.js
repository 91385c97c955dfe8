// Passes the Algorithms view's runs to its job slot while the view is open, and shows how they are going.
{
  const NOTHING = { tasks: {}, tag: null };
  let wanted = NOTHING;
  let sent = JSON.stringify(NOTHING);

  // A request that is no different is not sent again, so a cancelled run stays cancelled.
  function send() {
    const request = hotruss.state.view === "algorithms" ? wanted : NOTHING;
    if (JSON.stringify(request) === sent) return;
    sent = JSON.stringify(request);
    hotruss.setProps("job-algorithms-request", { data: request });
  }

  function describe({ state, message, tag }) {
    if (state === "failed") return message;
    if (state === "cancelled") return `Cancelled before ${tag.label} had ended.`;
    if (state === "idle") return tag.stopped ? `${hotruss.count(tag.stopped, "run")} passed the limit.` : "All runs finished.";
    const step = `${tag.label} (${tag.done + 1} of ${tag.steps})`;
    return message ? `${step}: ${message[0].toLowerCase()}${message.slice(1)}` : step;
  }

  hotruss.algorithms = {
    ask(request) {
      wanted = request || NOTHING;
      send();
    },

    show(status) {
      const panel = hotruss.byId("algorithms-progress");
      if (!panel || !(status.tag || status.state === "failed")) return;
      const { done = 0, steps = 1 } = status.tag ?? {};
      panel.dataset.state = status.state;
      hotruss.byId("algorithms-status").textContent = describe(status);
      hotruss.byId("algorithms-bar").value = (done + status.fraction) / steps;
      if (status.state !== "done") return;
      sent = null; // should the result be lost before it is read, the same request must go through
      hotruss.setProps("algorithms-ended", { data: performance.now() });
    },
  };

  hotruss.ready(() => hotruss.watch(["view"], send));
}
