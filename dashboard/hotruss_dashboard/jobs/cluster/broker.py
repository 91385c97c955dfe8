"""What the server and its workers agree on.

Dash's ``CeleryManager`` carries an order out, and progress and an ending back. Two keys in Redis add what it
lacks. The server renews a *lease* on each attempt that it still wants, and a worker stops when the lease is
gone: that is how Cancel works, and why a dead server leaves nothing running. Workers renew a key that shows
that at least one of them is there.
"""

from collections.abc import Callable
from typing import Any
from urllib.parse import parse_qsl, urlencode, urlsplit

import hotruss

from ...tasks.base import Message
from ..manager import Courier

try:
    import celery
    import kombu.exceptions
    import redis
    from celery.loaders.app import AppLoader
except ImportError:
    raise hotruss.HotrussError(
        '--broker needs Celery. Install it with: pip install "hotruss[cluster]"'
    ) from None

QUEUE = "hotruss"
PROTOCOL = "hotruss_1"
WORKER_KEY = "hotruss:worker"
LEASE_SECONDS = 20
PRESENCE_SECONDS = 10
TIMEOUT_SECONDS = 3
OUTAGE = (redis.RedisError, kombu.exceptions.OperationalError, OSError)


class Broker:
    def __init__(self, url: str, carry_out: Callable[..., Message] | None = None) -> None:
        """Only a worker gives ``carry_out``, which takes ``set_progress``, a key and an order."""
        self.address = _without_password(url)
        url = _with_tls_checks(url)
        try:
            self.celery = _celery_app(url)
            self.courier = Courier(self.celery, PROTOCOL, carry_out)
            self._redis = redis.Redis.from_url(
                url, socket_timeout=TIMEOUT_SECONDS, socket_connect_timeout=TIMEOUT_SECONDS
            )
            self._redis.ping()
        except (*OUTAGE, ValueError) as error:
            raise hotruss.HotrussError(
                f"Redis at {self.address} cannot be used: {str(error).rstrip('.')}. "
                "Start it, or correct --broker."
            ) from None

    def send(self, key: str, order: Message) -> None:
        self.renew(key)
        self.courier.send(key, order)

    def renew(self, key: str) -> None:
        self._redis.set(f"{key}-lease", 1, ex=LEASE_SECONDS)

    def is_wanted(self, key: str) -> bool:
        return bool(self._redis.exists(f"{key}-lease"))

    def withdraw(self, key: str) -> None:
        self._redis.delete(f"{key}-lease")

    def queue_is_empty(self) -> bool:
        return not self._redis.llen(QUEUE)

    def announce_worker(self) -> None:
        self._redis.set(WORKER_KEY, 1, ex=PRESENCE_SECONDS)

    def has_worker(self) -> bool:
        return bool(self._redis.exists(WORKER_KEY))

    def close(self) -> None:
        self._redis.close()
        self.celery.close()


class _NoConfiguration(AppLoader):
    def read_configuration(self, env: str = "") -> None:
        """Celery would import the module that CELERY_CONFIG_MODULE names."""


class _Celery(celery.Celery):
    """Celery prefers CELERY_BROKER_URL and its kin to any setting, but they are meant for another program."""

    def __init__(self, url: str) -> None:
        self._url = url
        super().__init__(
            "hotruss", broker=url, backend=url, loader=_NoConfiguration, set_as_current=False, fixups=[]
        )
        self.backend_cls = url

    def connection_for_read(self, url: str | None = None, **options: Any) -> kombu.Connection:
        return super().connection_for_read(self._url, **options)

    def connection_for_write(self, url: str | None = None, **options: Any) -> kombu.Connection:
        return super().connection_for_write(self._url, **options)

    def connection(self, hostname: str | None = None, *arguments: Any, **options: Any) -> kombu.Connection:
        return super().connection(self._url, *arguments, **options)


def _celery_app(url: str) -> celery.Celery:
    app = _Celery(url)
    timeouts = {"socket_timeout": TIMEOUT_SECONDS, "socket_connect_timeout": TIMEOUT_SECONDS}
    app.conf.update(
        accept_content=["json"],
        task_serializer="json",
        result_serializer="json",
        result_expires=600,
        task_ignore_result=True,  # CeleryManager keeps the ending under a key of its own.
        task_default_queue=QUEUE,
        task_publish_retry=False,
        # With these two, a worker takes no more tasks than it can start.
        task_acks_late=True,
        worker_prefetch_multiplier=1,
        worker_cancel_long_running_tasks_on_connection_loss=False,
        worker_enable_remote_control=False,
        worker_hijack_root_logger=False,
        worker_redirect_stdouts=False,
        broker_connection_retry_on_startup=True,
        broker_connection_max_retries=None,
        # The server sends a lost task again within seconds. Celery would do so after an hour, lost or not.
        broker_transport_options={"visibility_timeout": 30 * 24 * 3600, "max_retries": 0, **timeouts},
        redis_socket_timeout=TIMEOUT_SECONDS,
        redis_socket_connect_timeout=TIMEOUT_SECONDS,
        result_backend_transport_options={"retry_policy": {"max_retries": 0}},
    )
    return app


def _with_tls_checks(url: str) -> str:
    """Celery insists on being told whether to check the certificate, and redis-py knows one spelling."""
    parts = urlsplit(url)
    if parts.scheme != "rediss":
        return url
    options = dict(parse_qsl(parts.query))
    options["ssl_cert_reqs"] = options.get("ssl_cert_reqs", "required").lower().removeprefix("cert_")
    if options["ssl_cert_reqs"] != "none":
        options.setdefault("ssl_check_hostname", "true")  # Before version 6, redis-py does not unless told.
    return parts._replace(query=urlencode(options)).geturl()


def _without_password(url: str) -> str:
    try:
        parts = urlsplit(url)
    except ValueError:
        parts = urlsplit("")
    if parts.scheme not in ("redis", "rediss"):
        raise hotruss.HotrussError(
            "The broker must be Redis. Give an address such as redis://127.0.0.1:6379/0."
        )
    return f"{parts.scheme}://{parts.netloc.rpartition('@')[2]}{parts.path}"
