from .app import create_app as create_app
from .jobs.cluster.worker import run_worker as run_worker
from .server.running import serve as serve
from .server.showing import Dashboard as Dashboard
from .server.showing import show as show
