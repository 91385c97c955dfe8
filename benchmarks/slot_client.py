"""A tab without a browser: it asks a dashboard's job slot for tasks, over HTTP, as Dash's renderer does."""

import json
import re
import secrets
import time
from dataclasses import dataclass
from typing import Any

import requests

from hotruss_dashboard.jobs import Task


@dataclass
class Request:
    body: dict[str, Any]
    handles: dict[str, str]
    progress: dict[str, Any] | None = None
    answer: dict[str, Any] | None = None


class Tab:
    def __init__(self, url: str, session: requests.Session | None = None) -> None:
        """Tabs that share a session belong to one person."""
        self.url = url.partition("?")[0]
        self.session = session or requests.Session()
        self.session.trust_env = False
        self.id = secrets.token_hex(8)
        self._serial = 0
        page = self.session.get(url, timeout=60).text
        config = re.search(r'<script id="_dash-config"[^>]*>(.*?)</script>', page, re.DOTALL)
        assert config, page
        self._page_token = json.loads(config[1])["end_id"]
        callbacks = self.session.get(f"{self.url}_dash-dependencies", timeout=60).json()
        self._slot = next(callback for callback in callbacks if callback.get("background"))

    def upload(self, name: str, content: bytes) -> requests.Response:
        return self.session.post(
            f"{self.url}_hotruss/upload", params={"name": name}, data=content, timeout=60
        )

    def import_graph(self, name: str, content: bytes) -> Task:
        """Upload and import a file, and return the task whose result names the graph."""
        task = Task("import_file", file=self.upload(name, content).json()["file"])
        answer = self.finish(self.ask({"graph": task}))
        assert answer["state"] == "done", answer
        return task

    def ask(self, tasks: dict[str, Any]) -> Request:
        """Supersedes this tab's last request, so asking for nothing cancels it."""
        self._serial += 1
        tasks = {name: task.to_json() if isinstance(task, Task) else task for name, task in tasks.items()}
        order = {"tab": self.id, "slot": "client", "serial": self._serial, "tasks": tasks}
        (source,), (target, _, prop) = self._slot["inputs"], self._slot["output"].rpartition(".")
        body = {
            "output": self._slot["output"],
            "outputs": {"id": target, "property": prop},
            "inputs": [{**source, "value": order}],
            "changedPropIds": [f"{source['id']}.{source['property']}"],
        }
        handles = self._post(body, {})
        return Request(body, {"cacheKey": handles["cacheKey"], "job": handles["job"]})

    def poll(self, request: Request) -> Request:
        if request.answer is None:
            news = self._post(request.body, request.handles)
            request.progress = next(iter(news.get("progress", {}).values()), request.progress)
            request.answer = next(iter(news.get("response", {}).values()), {}).get("data")
        return request

    def finish(self, request: Request, seconds: float = 300) -> dict[str, Any]:
        deadline = time.monotonic() + seconds
        while (answer := self.poll(request).answer) is None:
            if time.monotonic() > deadline:
                raise TimeoutError(f"No answer in {seconds} s. The last progress was {request.progress}.")
            time.sleep(0.1)
        return answer

    def announce(self, state: str) -> None:
        query = {"tab": self.id, "state": state}
        self.session.post(f"{self.url}_hotruss/tab", params=query, timeout=60).raise_for_status()

    def _post(self, body: dict[str, Any], query: dict[str, str]) -> dict[str, Any]:
        query = {"endId": self._page_token, **query}
        response = self.session.post(f"{self.url}_dash-update-component", params=query, json=body, timeout=60)
        response.raise_for_status()
        if response.status_code == 204:
            raise LookupError("The server dropped the job without an answer.")
        return dict(response.json())
