"""Drives the system's Firefox through its Marionette port, since Playwright needs a build of its own."""

import itertools
import json
import os
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager

PATIENCE = 120  # seconds


def _offline_preferences(proxy_port):
    """Firefox calls home as it starts. It may look up no name, and its only way out is a closed port."""
    return {
        "network.proxy.type": 1,
        "network.proxy.http": "127.0.0.1",
        "network.proxy.http_port": proxy_port,
        "network.proxy.ssl": "127.0.0.1",
        "network.proxy.ssl_port": proxy_port,
        "network.proxy.allow_bypass": False,
        "network.proxy.failover_direct": False,
        "network.dns.disabled": True,
        "network.trr.mode": 5,
        "network.captive-portal-service.enabled": False,
        "network.connectivity-service.enabled": False,
    }


@contextmanager
def firefox(executable, profile):
    """A headless Firefox that keeps all its files in the folder ``profile``."""
    with ExitStack() as stack:
        closed = stack.enter_context(socket.socket())
        closed.bind(("127.0.0.1", 0))
        preferences = {"marionette.port": 0, **_offline_preferences(closed.getsockname()[1])}
        lines = [
            f"user_pref({json.dumps(name)}, {json.dumps(value)});" for name, value in preferences.items()
        ]
        (profile / "user.js").write_text("\n".join(lines))
        # With the last of these, Firefox would rather abort than connect to another machine.
        environment = {
            "HOME": str(profile),
            "MOZ_CRASHREPORTER_DISABLE": "1",
            "MOZ_DISABLE_NONLOCAL_CONNECTIONS": "1",
        }
        command = [executable, "--headless", "--marionette", "--no-remote", "--profile", profile]
        process = stack.enter_context(subprocess.Popen(command, env=os.environ | environment))
        stack.callback(process.terminate)
        port_file = profile / "MarionetteActivePort"
        port = _until(lambda: port_file.exists() and port_file.read_text())
        connection = stack.enter_context(socket.create_connection(("127.0.0.1", int(port)), PATIENCE))
        yield Tab(stack.enter_context(connection.makefile("rwb")))


class Tab:
    def __init__(self, stream):
        self._stream, self._numbers = stream, itertools.count()
        self._receive()  # the greeting
        self._command("NewSession")
        self._command("SetTimeouts", implicit=1000 * PATIENCE)

    def open(self, url):
        self._command("Navigate", url=url)

    def click(self, selector):
        (element,) = self._command("FindElement", using="css selector", value=selector)["value"].values()
        self._command("ElementClick", id=element)

    def evaluate(self, expression):
        return self._command("ExecuteScript", script=f"return {expression};", args=[])["value"]

    def wait_for(self, selector, words):
        """Returns once the element shows these words."""
        shown = f"document.querySelector({json.dumps(selector)})?.innerText ?? ''"
        _until(lambda: words in self.evaluate(shown))

    def _command(self, name, **parameters):
        message = json.dumps([0, next(self._numbers), f"WebDriver:{name}", parameters]).encode()
        self._stream.write(b"%d:%s" % (len(message), message))
        self._stream.flush()
        *_, error, result = self._receive()
        assert error is None, error
        return result

    def _receive(self):
        """A message is its length, a colon, and JSON."""
        length = b""
        while (byte := self._stream.read(1)).isdigit():
            length += byte
        return json.loads(self._stream.read(int(length)))


def _until(condition):
    deadline = time.monotonic() + PATIENCE
    while not (value := condition()):
        assert time.monotonic() < deadline, "Firefox never got there"
        time.sleep(0.1)
    return value
