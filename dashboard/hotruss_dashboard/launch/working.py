"""``hotruss worker``."""

import os

from .. import settings
from ..workspace import Workspace
from . import say


def run_worker(
    broker: str | None,
    *,
    workspace: settings.Folder = None,
    jobs: int | None = None,
    memory: int | None = None,
) -> None:
    """Run the jobs of a dashboard on another machine, until Ctrl-C or SIGTERM.

    Parameters
    ----------
    broker : str or None
        The dashboard's Redis address. None takes HOTRUSS_BROKER.
    workspace : path, optional
        The server's workspace, wherever this machine has mounted it. The default is as for `create_app`.
    jobs, memory : int, optional
        How many tasks run at once, and the bytes that they share. The defaults are as for `create_app`.

    Raises
    ------
    hotruss.HotrussError
        If the ``cluster`` extra is not installed, an option is not valid, or the workspace or the broker
        cannot be used.

    Examples
    --------
    >>> import hotruss_dashboard
    >>> hotruss_dashboard.run_worker("redis://127.0.0.1:6379/0", workspace="/mnt/hotruss")  # doctest: +SKIP
    """
    from ..jobs.cluster.worker import ClusterWorker  # Celery is optional.

    capacity = settings.Capacity.of(jobs, memory)
    shared = Workspace(settings.workspace_folder(workspace), settings.CACHE_SIZE)
    ClusterWorker(broker or os.environ.get("HOTRUSS_BROKER", ""), shared, capacity, say).run()
