// Background jobs as promises. Each slot runs one job at a time, and a new one ends the old.
{
  const running = new Map();
  let lastTag = 0;

  function end(slot, error) {
    const job = running.get(slot);
    running.delete(slot);
    if (error) job?.reject(error);
    else job?.resolve();
  }

  const superseded = () => new DOMException("Superseded", "AbortError");
  const write = (slot, tasks, tag) => hotruss.setProps(`job-${slot}-request`, { data: { tasks, tag } });

  hotruss.jobs = {
    run(slot, tasks, onStatus) {
      end(slot, superseded());
      const tag = (lastTag += 1);
      const job = new Promise((resolve, reject) => running.set(slot, { tag, onStatus, resolve, reject }));
      write(slot, tasks, tag);
      return hotruss.track(job);
    },

    /** Runs a job behind the shell's progress bar. */
    async runWithProgress(slot, tasks) {
      const cancel = () => hotruss.jobs.cancel(slot);
      const show = ({ message, fraction, state }) =>
        hotruss.notices.progress(slot, {
          text: message || "Starting",
          fraction: state === "running" ? fraction : null,
          cancel,
        });
      show({});
      try {
        await hotruss.jobs.run(slot, tasks, show);
        hotruss.notices.progress(slot, null);
      } catch (error) {
        // Whatever superseded the job has taken the bar over.
        if (error.name !== "AbortError") hotruss.notices.progress(slot, null);
        throw error;
      }
    },

    cancel(slot) {
      window.hotrussJobs.cancel(slot);
      end(slot, new DOMException("Cancelled.", "CancelError"));
    },

    stop(slot) {
      if (!running.has(slot)) return;
      end(slot, superseded());
      write(slot, {}, null);
    },

    /** Dash calls this with each status of a slot. */
    update(slot, status) {
      const job = running.get(slot);
      if (!job || status?.tag !== job.tag) return;
      job.onStatus(status);
      if (status.state === "done") end(slot);
      if (status.state === "failed") end(slot, new Error(status.message));
      if (status.state === "cancelled") end(slot, new DOMException("Cancelled.", "CancelError"));
    },
  };
}
