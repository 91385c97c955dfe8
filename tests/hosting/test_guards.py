"""Each guard refusing, and letting the right request by."""

import mimetypes
import re
import socket

import pytest

import hotruss
import hotruss_dashboard
from hotruss_dashboard.app import backend_of
from hotruss_dashboard.server import address
from hotruss_dashboard.settings import Access
from tests.hosting.rig import GRAPH, direct

UPLOAD = "/_hotruss/upload?name=a.txt"
EVERY_KIND_OF_PATH = ["/", "/_dash-layout", "/assets/main.js", "/_hotruss/uploads", "/no/such/page"]
ELSEWHERE = {"REMOTE_ADDR": "192.0.2.7"}


@pytest.fixture
def make(bare, no_workers):
    apps = []

    def make_app(**options):
        apps.append(hotruss_dashboard.create_app(**options))
        return apps[-1].server

    yield make_app
    for app in apps:
        backend_of(app).close()


def statuses(client, **request):
    return {client.get(path, **request).status_code for path in EVERY_KIND_OF_PATH}


def test_only_the_servers_own_names_are_answered(make):
    client = make(allowed_hosts=["Lab.example:8050"]).test_client()
    for host in ("localhost", "LOCALHOST:8050", "127.0.0.1:9", "[::1]:8050", "lab.example"):
        assert client.get("/", headers={"Host": host}).status_code == 200, host
    for host in (
        "other.example",
        "localhost.other.example",
        "127.0.0.1.other.example",
        "192.0.2.7",
        "a@localhost",
    ):
        assert statuses(client, headers={"Host": host}) == {403}, host
    assert "--allow-host" in client.get("/", headers={"Host": "other.example"}).text


def test_another_machine_is_refused_whatever_address_the_server_listens_on(make):
    assert statuses(make().test_client(), environ_base=ELSEWHERE) == {403}
    assert make(behind_proxy=True).test_client().get("/", environ_base=ELSEWHERE).status_code == 200


@pytest.mark.parametrize("host", ["0.0.0.0", "::", "", "192.0.2.7", "lab.example"])
def test_listening_beyond_loopback_needs_a_token_or_a_proxy(host, monkeypatch):
    monkeypatch.setattr(address, "bind", lambda *_: pytest.fail("it went on to listen"))
    with pytest.raises(hotruss.HotrussError, match=r"--token .* --behind-proxy"):
        hotruss_dashboard.serve(host=host, token="")
    address.check_address(host, Access(token="a long enough token"))
    address.check_address(host, Access(behind_proxy=True))


def test_posts_from_other_sites_are_refused(make):
    client = make().test_client()
    foreign = [
        {"Origin": "http://other.example"},
        {"Origin": "http://localhost:9999"},
        {"Origin": "null"},
        {"Sec-Fetch-Site": "cross-site"},
        {"Sec-Fetch-Site": "same-site", "Sec-Fetch-Mode": "navigate"},
    ]
    for headers in foreign:
        for path in (UPLOAD, "/_dash-update-component", "/_hotruss/tab"):
            assert client.post(path, data=b"a b", headers=headers).status_code == 403, headers
    for headers in ({}, {"Origin": "http://localhost"}, {"Sec-Fetch-Site": "same-origin"}):
        assert client.post(UPLOAD, data=b"a b", headers=headers).status_code == 200, headers


def test_other_sites_may_link_to_the_page_but_not_embed_it(make):
    client = make().test_client()
    page = client.get(
        "/?graph=karate", headers={"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": "navigate"}
    )
    assert page.status_code == 200
    assert "frame-ancestors 'self'" in page.headers["Content-Security-Policy"]
    assert statuses(client, headers={"Sec-Fetch-Site": "cross-site", "Sec-Fetch-Mode": "no-cors"}) == {403}


def test_a_token_guards_everything_and_leaves_the_address(make):
    server = make(token="sésame & co")
    client = server.test_client()
    assert statuses(client) == statuses(client, query_string={"token": "wrong"}) == {401}
    assert statuses(client, headers={"Authorization": "Bearer wrong"}) == {401}
    assert client.post(UPLOAD, data=b"a b").status_code == 401
    assert "not the access token" in client.post("/", data={"token": "wrong"}).text

    entered = client.get("/", query_string={"graph": "karate", "token": "sésame & co", "k": 3})
    assert (entered.status_code, entered.location) == (303, "/?graph=karate&k=3")
    assert all(
        "HttpOnly" in cookie and "same" not in cookie for cookie in entered.headers.getlist("Set-Cookie")
    )
    assert statuses(client, environ_base=ELSEWHERE) == {200}

    typed = server.test_client().post("/?k=3", data={"token": "sésame & co"}, follow_redirects=True)
    assert (typed.status_code, typed.request.full_path) == (200, "/?k=3")


def test_a_token_may_come_from_the_environment_and_go_in_a_header(make, monkeypatch):
    monkeypatch.setenv("HOTRUSS_TOKEN", "secret")
    client = make().test_client()
    assert statuses(client) == {401}
    assert statuses(client, headers={"Authorization": "Bearer secret", "Host": "lab.example"}) == {200}


def test_behind_a_proxy_the_public_name_may_differ_from_the_host_header(make):
    client = make(behind_proxy=True, allowed_hosts=["lab.example"]).test_client()
    assert client.post(UPLOAD, data=b"a b", headers={"Origin": "https://lab.example"}).status_code == 200
    assert client.post(UPLOAD, data=b"a b", headers={"Origin": "https://other.example"}).status_code == 403
    assert statuses(client, headers={"Host": "other.example"}) == {403}
    for own in (socket.gethostname(), "192.0.2.7:8050"):
        assert client.get("/", headers={"Host": own}).status_code == 200
    assert "Secure" in client.get("/", headers={"X-Forwarded-Proto": "https"}).headers["Set-Cookie"]


def test_a_prefix_holds_every_route_and_a_proxy_may_strip_it(make):
    client = make(url_prefix="lab/truss").test_client()
    assert client.get("/?k=3").location == "/lab/truss/?k=3"
    assert 'src="/lab/truss/_dash-component-suites/' in client.get("/lab/truss", follow_redirects=True).text
    assert client.get("/lab/truss/assets/main.js").status_code == 200
    assert client.post(f"/lab/truss{UPLOAD}", data=b"a b").status_code == 200
    assert client.post(UPLOAD, data=b"a b").status_code == 404
    proxied = make(url_prefix="/lab/truss/", behind_proxy=True).test_client()
    assert [proxied.post(path, data=b"a b").status_code for path in (UPLOAD, f"/lab/truss{UPLOAD}")] == [
        200,
        200,
    ]


def test_a_file_name_is_never_a_path(make, tmp_path):
    client = make().test_client()
    for name, shown in [
        ("../../out.txt", "out.txt"),
        ("C:\\a\\b\0.csv", "b.csv"),
        ("..", ".."),
        ("", "upload"),
    ]:
        assert client.post("/_hotruss/upload", query_string={"name": name}, data=b"a b").json["name"] == shown
    written = [path for path in tmp_path.rglob("*") if path.is_file() and path.name != "secret.json"]
    assert {(path.parent.name, path.name[:2]) for path in written} == {("incoming", "f-")}
    for graph_id in ("..%5C..%5Csecret", "g-..", "g-" + "0" * 32):
        assert client.get(f"/_hotruss/labels/{graph_id}").status_code == 400


@pytest.mark.parametrize("named_by_proxy", [False, True])
def test_uploads_are_listed_to_their_owner_alone_and_opened_by_link(make, named_by_proxy):
    server = make(behind_proxy=True, user_header="X-User") if named_by_proxy else make()
    ann, bob = server.test_client(), server.test_client()
    ann.environ_base["HTTP_X_USER"], bob.environ_base["HTTP_X_USER"] = "../ann", "bob"
    workspace = server.extensions["hotruss"].scheduler.store.workspace
    owner = workspace.incoming.get(ann.post(UPLOAD, data=b"a b").json["file"]).owner
    graph_id = workspace.add_upload(owner, GRAPH)

    assert list(ann.get("/_hotruss/uploads").json) == [graph_id]
    assert bob.get("/_hotruss/uploads").json == {}
    anns_other_browser = server.test_client().get("/_hotruss/uploads", headers={"X-User": "../ann"})
    assert bool(anns_other_browser.json) == named_by_proxy
    assert bob.get(f"/_hotruss/labels/{graph_id}").json == ["ann", "bob", "cy", "di"]
    assert bob.delete(f"/_hotruss/uploads/{graph_id}").status_code == 400
    assert ann.delete(f"/_hotruss/uploads/{graph_id}").status_code == 200
    assert "may have been deleted" in bob.get(f"/_hotruss/labels/{graph_id}").json["error"]


@pytest.mark.parametrize(
    "options",
    [
        {"jobs": 0},
        {"cache_size": -1},
        {"memory": "lots"},
        {"url_prefix": "/a/../b"},
        {"url_prefix": "/<a>/"},
        {"allowed_hosts": ["https://lab.example/"]},
        {"user_header": "X-User"},
    ],
)
def test_a_wrong_option_is_refused(make, options):
    with pytest.raises(hotruss.HotrussError):
        make(**options)


@pytest.mark.parametrize("encoding", ["utf-8", "latin-1"])
def test_a_token_with_accents_works_as_a_header_however_the_client_writes_it(start, encoding):
    url = start(token="sésame à", jobs=1).url.partition("?")[0]
    for token, status in (("sésame à", 200), ("sèsame à", 401)):
        header = {"Authorization": f"Bearer {token}".encode(encoding)}
        assert direct().get(url, headers=header).status_code == status


def test_scripts_and_styles_have_their_types_whatever_the_system_says(make, monkeypatch):
    mimetypes.init()
    for suffix in (".js", ".css"):
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    client = make().test_client()
    files = re.findall(r'"(/[^"?]+\.(js|css))[?"]', client.get("/").text)
    assert {path.split("/")[1] for path, _ in files} == {"assets", "_dash-component-suites"}
    for path, suffix in [*files, ("/assets/main.js", "js")]:
        assert client.get(path).mimetype == {"js": "text/javascript", "css": "text/css"}[suffix], path
