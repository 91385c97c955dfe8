from .app import create_app as create_app
from .jobs.cluster.worker import run_worker as run_worker
from .server.running import Dashboard as Dashboard
from .server.running import serve as serve
from .server.running import show as show
