"""The hotruss dashboard: `serve` or `show` it, host `create_app` yourself, or `run_worker` for a cluster."""

import lazy_loader

# Names load on first use, so that a worker process never imports Dash. The stub lists them.
__getattr__, __dir__, __all__ = lazy_loader.attach_stub(__name__, __file__)
