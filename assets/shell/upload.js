// A file that is chosen or dropped: sends it with progress, imports it in a job, and reports what was read.
hotruss.ready(() => {
  const { el, count, notices } = hotruss;
  const uploadOfGraph = new Map();
  let latest = null;

  function send(file) {
    return new Promise((resolve, reject) => {
      const request = new XMLHttpRequest();
      const show = (fraction) =>
        notices.progress("upload", {
          text: `Uploading ${file.name}`,
          fraction,
          cancel: () => request.abort(),
        });
      request.open("POST", hotruss.url("upload", { name: file.name }));
      request.responseType = "json";
      request.upload.onprogress = (event) => show(event.loaded / event.total);
      request.onloadend = () => notices.progress("upload", null);
      request.onabort = () => reject(new DOMException("Cancelled.", "CancelError"));
      request.onerror = () =>
        reject(
          new Error(`${file.name} could not be sent. Check that it is a file and that hotruss is running.`),
        );
      request.onload = () => {
        if (request.response?.file) resolve(request.response);
        else
          reject(
            new Error(request.response?.error ?? `The server refused ${file.name} (${request.status}).`),
          );
      };
      show(0);
      request.send(file);
    });
  }

  const askForOptions =
    (upload, error = null) =>
    () => {
      latest = upload;
      hotruss.setProps("import-request", { data: { upload, error, nonce: Date.now() } });
    };

  async function open(file) {
    let upload = null;
    notices.dismiss();
    try {
      upload = latest = await hotruss.track(send(file));
      await hotruss.jobs.runWithProgress("upload", {
        graph: { kind: "import_file", graph: "", params: { file: upload.file } },
      });
    } catch (error) {
      hotruss.fail(error, () => open(file), {
        "Import options…": upload && askForOptions(upload, error.message),
      });
    }
  }

  hotruss.sendFile = send;

  hotruss.readReport = (graph) => {
    const source = [
      graph.format && ` read as ${graph.format}`,
      graph.columns.length > 0 && ` from ${graph.columns.join(" and ")}`,
    ];
    return [
      el(
        "p",
        {},
        `${count(graph.nodes, "node")} and ${count(graph.edges, "edge")}`,
        source[0] && ",",
        source,
        ".",
      ),
      graph.notes.length > 0 && el("p.muted", {}, graph.notes.join(" ")),
    ];
  };

  /** What opens the import dialog for a graph that was uploaded from this page, if it was. */
  hotruss.importOptions = (graph) => uploadOfGraph.has(graph) && askForOptions(uploadOfGraph.get(graph));

  // A callback names the graph that an import made, here or in the import dialog.
  hotruss.on("imported", () => {
    const { graph } = hotruss.scene;
    if (latest) uploadOfGraph.set(graph.id, latest);
    const actions = { "Import options…": hotruss.importOptions(graph.id) };
    notices.show({
      title: graph.name,
      text: hotruss.readReport(graph),
      actions,
      seconds: graph.notes.length ? 0 : 10,
    });
  });

  const input = el("input", { type: "file", id: "file-input", hidden: true });
  input.addEventListener("change", () => {
    if (input.files.length) open(input.files[0]);
    input.value = "";
  });
  const target = el("div", { id: "drop-target", hidden: true }, el("p", {}, "Drop a graph file to open it"));
  document.body.append(input, target);
  hotruss.chooseFile = () => input.click();

  // A dialog may have a drop zone of its own.
  const isOurs = (event) =>
    event.dataTransfer?.types.includes("Files") && !document.querySelector("[aria-modal=true]");
  window.addEventListener("dragover", (event) => {
    if (!isOurs(event)) return;
    event.preventDefault();
    target.hidden = false;
  });
  target.addEventListener("dragleave", () => (target.hidden = true));
  window.addEventListener("drop", (event) => {
    target.hidden = true;
    if (!isOurs(event)) return;
    event.preventDefault();
    const { files } = event.dataTransfer;
    if (files.length === 1) open(files[0]);
    else
      hotruss.report(
        "Drop one file at a time. A table of nodes can be added afterwards, under Import options.",
      );
  });
});
