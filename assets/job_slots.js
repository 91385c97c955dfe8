// The browser's half of a job slot: see hotruss_dashboard/jobs/slot.py.
{
  const SILENT_SECONDS = 15;
  const NO_ANSWER = "The server is not answering. Check that it is still running, then try again.";
  const tab = crypto.getRandomValues(new Uint32Array(4)).join("-");
  const slots = new Map();

  const write = (slot, part, data) => dash_clientside.set_props(`job-${slot.name}-${part}`, { data });

  const url = (route) => {
    const config = JSON.parse(document.getElementById("_dash-config").textContent);
    return `${config.requests_pathname_prefix}_hotruss/${route}`;
  };

  const show = (slot, state, details = {}) => {
    const { fraction = 0, message = "", tasks = {} } = details;
    const status = { state, fraction, message, tasks, tag: slot.request.tag ?? null };
    if (JSON.stringify(status) === slot.status) return;
    slot.status = JSON.stringify(status);
    write(slot, "status", status);
  };

  // An order supersedes the one before it, so an empty one stops the job.
  const order = (slot, tasks) => {
    slot.serial += 1;
    slot.silence = 0;
    slot.waiting = Object.keys(tasks).length > 0;
    write(slot, "order", { tab, slot: slot.name, serial: slot.serial, hidden: document.hidden, tasks });
  };

  const stop = (slot) => slot.waiting && order(slot, {});

  const deliver = (slot, states) => {
    const names = Object.keys(slot.request.tasks);
    const ready = names.filter((name) => states[name]?.state === "done");
    const failed = names.filter((name) => states[name]?.state === "failed");
    const news = JSON.stringify([ready, failed]);
    if (ready.length < (slot.partial ? 1 : names.length) || news === slot.delivered) return;
    slot.delivered = news;
    write(slot, "outcome", {
      tag: slot.request.tag ?? null,
      tasks: slot.request.tasks,
      ready,
      errors: Object.fromEntries(failed.map((name) => [name, states[name].message])),
      done: ready.length + failed.length === names.length,
    });
  };

  const everyTask = (slot, state, fraction) =>
    Object.fromEntries(Object.keys(slot.request.tasks).map((name) => [name, { state, fraction, message: "" }]));

  const begin = (slot, stored) => {
    const { tasks, error } = slot.request;
    Object.assign(slot, { delivered: null, status: null, heard: null });
    if (error || !Object.keys(tasks).length) {
      stop(slot);
      show(slot, error ? "failed" : "idle", { message: error });
    } else if (stored) {
      stop(slot);
      show(slot, "done", { fraction: 1, tasks: everyTask(slot, "done", 1) });
      deliver(slot, everyTask(slot, "done", 1));
    } else {
      order(slot, tasks);
      show(slot, "waiting", { message: "Starting", tasks: everyTask(slot, "waiting", 0) });
    }
  };

  // What was ready stays ready, and the other tasks share the request's fate.
  const interrupt = (slot, state, message) => {
    const tasks = Object.entries(slot.heard?.tasks ?? everyTask(slot, "waiting", 0)).map(([name, task]) => [
      name,
      ["done", "failed"].includes(task.state) ? task : { state, fraction: 0, message },
    ]);
    show(slot, state, { message, tasks: Object.fromEntries(tasks) });
  };

  window.hotrussJobs = {
    url,

    ask(name, request, partial) {
      if (!request) return;
      if (!slots.has(name)) slots.set(name, { name, partial, serial: 0, waiting: false });
      const slot = slots.get(name);
      slot.request = { ...request, tasks: request.tasks ?? {} };
      begin(slot, request.stored);
    },

    hear(name, news) {
      const slot = slots.get(name);
      if (!news || !slot?.waiting || (news.serial ?? slot.serial) !== slot.serial) return;
      if (news.state === "lost") return order(slot, slot.request.tasks);
      Object.assign(slot, { silence: 0, heard: news, waiting: !["done", "failed"].includes(news.state) });
      show(slot, news.state, news);
      deliver(slot, news.tasks);
    },

    cancel(name) {
      const slot = slots.get(name);
      if (!slot?.waiting) return;
      stop(slot);
      interrupt(slot, "cancelled", "Cancelled.");
    },

    retry(name) {
      if (slots.has(name)) begin(slots.get(name), false);
    },
  };

  // Dash gives up quietly when the server stops answering, which would leave a progress bar for ever.
  setInterval(() => {
    for (const slot of slots.values()) {
      if (slot.waiting && !document.hidden && ++slot.silence === SILENT_SECONDS) interrupt(slot, "failed", NO_ANSWER);
    }
  }, 1000);

  // The server ends the jobs of a closed tab at once, and is patient with a hidden one.
  const announce = (state) => {
    if ([...slots.values()].some((slot) => slot.waiting)) {
      navigator.sendBeacon(`${url("tab")}?${new URLSearchParams({ tab, state })}`);
    }
  };
  addEventListener("pagehide", () => announce("closed"));
  document.addEventListener("visibilitychange", () => announce(document.hidden ? "hidden" : "visible"));
}
