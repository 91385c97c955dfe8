// Gets a scene from the server, by way of a background job when its results are not stored yet.
{
  const { el, notices } = hotruss;
  let current = null;

  function offerDownload(absent, retry) {
    const download = async () => {
      try {
        await hotruss.jobs.runWithProgress("scene", { download: absent.task });
        retry();
      } catch (error) {
        hotruss.fail(error, download);
      }
    };
    notices.show({
      title: `${absent.title} is not on this computer yet`,
      text: [
        el(
          "p",
          {},
          "Download it from its publisher, or get ",
          el("code", {}, absent.url),
          " yourself and put it in ",
          el("code", {}, absent.folder),
          ".",
        ),
        el("p.muted", {}, absent.credit),
      ],
      actions: { Download: download, "Look again": retry },
    });
  }

  /** Resolves with the scene, or with null once the user has been told why there is none. */
  hotruss.loadScene = async (query, retry) => {
    hotruss.abandonScene();
    const { signal } = (current = new AbortController());
    const fetchScene = (more) => {
      notices.progress("scene", { text: "Drawing", cancel: hotruss.abandonScene });
      return hotruss.ask("scene", { ...query, ...more }, { signal });
    };
    if (hotruss.scene) notices.dismiss();
    try {
      const answer = await fetchScene();
      if (!answer.tasks) return answer;
      if (answer.absent) {
        offerDownload(answer.absent, retry);
        return null;
      }
      await hotruss.jobs.runWithProgress("scene", answer.tasks);
      return await fetchScene({ computed: 1 });
    } catch (error) {
      hotruss.fail(error, retry);
      return null;
    } finally {
      if (current.signal === signal) notices.progress("scene", null);
    }
  };

  hotruss.abandonScene = () => {
    current?.abort();
    hotruss.jobs.stop("scene");
  };
}
