import bz2
import gzip
import hashlib
import io
import socket
import ssl
import subprocess
import tarfile
import zipfile
from collections import Counter
from dataclasses import replace

import certifi
import pytest

import hotruss
from hotruss import datasets
from hotruss.datasets import _catalog, _download
from tests.library.publisher import publishing
from tests.samples import program, shared_file
from tests.systems import certificate

TRIANGLE = b"1 2\n2 3\n3 1\n"
PUPILS = "out.moreno_highschool_highschool"
BOOKS = b"""graph [ node [ id 0 label "A" value "l" ] node [ id 1 label "B" value "c" ]
edge [ source 0 target 1 ] ]"""


def as_zip(name, data):
    with zipfile.ZipFile(buffer := io.BytesIO(), "w") as archive:
        archive.writestr("about.txt", "The file beside this one holds a network.")
        archive.writestr(name, data)
    return buffer.getvalue()


def as_tar(name, data):
    with tarfile.open(fileobj=(buffer := io.BytesIO()), mode="w:bz2") as archive:
        member = tarfile.TarInfo(name)
        member.size = len(data)
        archive.addfile(member, io.BytesIO(data))
    return buffer.getvalue()


@pytest.fixture(autouse=True)
def publisher(tmp_path, monkeypatch):
    monkeypatch.setenv("HOTRUSS_CACHE_DIR", str(tmp_path / "cache"))
    monkeypatch.delenv("HOTRUSS_DATA_DIR", raising=False)
    with publishing(monkeypatch) as server:
        yield server


def cached():
    return sorted(path.name for path in datasets.cache_dir().iterdir())


def test_the_catalog_has_the_papers_graphs_with_credit():
    names = " ".join(dataset.name for dataset in datasets.catalog() if not dataset.built_in)
    assert names == "polbooks highschool PT CG EM CH FB CA CD AM WN WG DB CP"
    assert all(dataset.credit and dataset.description for dataset in datasets.catalog())


@pytest.mark.parametrize(
    "name", ["planted", "lesmis", "karate", "polbooks", "highschool", "PT", "CG", "EM", "CH", "FB"]
)
def test_graphs_have_the_catalogs_size_and_title(name):
    dataset = datasets.find(name)
    graph = datasets.load(name.swapcase(), data_dir=None if dataset.built_in else shared_file("graphs"))
    assert (graph.n_nodes, graph.n_edges, graph.name) == (dataset.nodes, dataset.edges, dataset.title)


@pytest.mark.parametrize(
    ("name", "nodes"), [("geometric", 2000), ("PowerLaw-3k", 3000), ("geometric-500", 500)]
)
def test_generated_graphs_take_a_size(name, nodes):
    graph = datasets.load(name)
    assert graph.n_nodes == nodes
    assert graph.n_edges == pytest.approx(5 * nodes, rel=0.1)


@pytest.mark.parametrize("name", ["atlantis", "geometric-11m", "geometric-0", "../karate"])
def test_an_unknown_name_lists_the_known_ones(name):
    assert datasets.find(name) is None
    with pytest.raises(hotruss.HotrussError, match="Choose one of polbooks, "):
        datasets.load(name)


def test_trusses_find_the_planted_groups_and_cores_do_not():
    graph = datasets.load("planted")
    trusses, cores = hotruss.truss_hierarchy(graph, 2), hotruss.core_hierarchy(graph, 2)
    community = graph.node_attributes["community"]
    for k in range(15, 23):
        groups = [set(community[trusses.nodes(component)]) - {"Go-between"} for component in trusses.at(k)]
        assert sorted(map(sorted, groups)) == [[f"Group {letter}"] for letter in "ABCD"]
    assert all(len(cores.at(k)) == 1 for k in range(cores.k.max() + 1))
    assert set(community[cores.nodes(len(cores) - 1)]) == set(community)


def test_attributes_are_readable():
    books = datasets.load("polbooks", data_dir=shared_file("graphs"))
    assert Counter(books.node_attributes["leaning"]) == {"conservative": 49, "liberal": 43, "neutral": 13}
    email = datasets.load("EM", data_dir=shared_file("graphs"))
    assert len(set(email.node_attributes["department"])) == 42
    assert email.node_attributes["department"][email.index_of(2)] == "Department 21"


@pytest.mark.parametrize(
    ("name", "path", "content"),
    [
        ("CG", "ca-GrQc.txt.gz", gzip.compress(TRIANGLE)),
        ("CG", "CA-GRQC.TXT", TRIANGLE),
        ("CG", "ca-grqc.txt.bz2", bz2.compress(TRIANGLE)),
        ("CG", "ca-GrQc.txt/CA-GrQc.txt", TRIANGLE),
        ("CD", "com-dblp.ungraph.txt", TRIANGLE),
        (
            "PT",
            "download.tsv.moreno_propro.tar.bz2",
            as_tar("moreno_propro/out.moreno_propro_propro", TRIANGLE),
        ),
        ("PT", "moreno_propro/out.moreno_propro_propro", TRIANGLE),
        ("polbooks", "out.dimacs10-polbooks", TRIANGLE),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_files_are_found_in_any_case_and_packing(name, path, content, tmp_path, monkeypatch):
    assert not datasets.is_available(name, tmp_path)
    (tmp_path / path).parent.mkdir(exist_ok=True)
    (tmp_path / path).write_bytes(content)
    monkeypatch.setenv("HOTRUSS_DATA_DIR", str(tmp_path))
    assert datasets.locate(name) == tmp_path / path
    assert datasets.load(name).n_edges == 3


def test_nothing_is_downloaded_unasked(publisher, tmp_path):
    with pytest.raises(datasets.NotDownloaded) as refusal:
        datasets.load("CG", data_dir=tmp_path)
    assert "https://snap.stanford.edu/data/ca-GrQc.txt.gz" in str(refusal.value)
    assert f"in {tmp_path}." in str(refusal.value)
    assert publisher.requested == []


def test_a_download_is_made_once_and_reports_progress(publisher):
    publisher.files["polbooks.zip"] = as_zip("polbooks.gml", BOOKS)
    assert datasets.default() == "planted"
    fractions = []
    for progress in (fractions.append, None):
        graph = datasets.load("polbooks", download=True, progress=progress)
        assert graph.node_attributes["leaning"].tolist() == ["liberal", "conservative"]
    assert len(fractions) > 1 and fractions == sorted(fractions)
    assert publisher.requested == cached() == ["polbooks.zip"]
    assert datasets.default() == "polbooks"


def test_departments_come_with_the_email_graph_or_are_said_to_be_missing(publisher):
    publisher.files["email-Eu-core.txt.gz"] = gzip.compress(TRIANGLE)
    assert "department-labels" in datasets.load("EM", download=True).report.notes[-1]
    publisher.files["email-Eu-core-department-labels.txt.gz"] = gzip.compress(b"1 7\n2 7\n3 0\n")
    datasets.download("EM")
    departments = datasets.load("EM").node_attributes["department"]
    assert departments.tolist() == ["Department 7", "Department 7", "Department 0"]


@pytest.mark.parametrize(
    ("body", "declare", "message"),
    [
        (None, len, "answered 404"),
        (b"<html>Sign in</html>", len, "not a whole .gz file"),
        (b"", len, "not a whole .gz file"),
        (gzip.compress(TRIANGLE)[:-4], lambda body: None, "not a whole .gz file"),
        (gzip.compress(TRIANGLE), lambda body: len(body) + 9, "connection ended after"),
        (b"x", lambda body: 2000, "limit of 1,000 bytes"),
        (bytes(2000), lambda body: None, "limit of 1,000 bytes"),
        (gzip.compress(bytes(20_000)), len, "unpacks to more than"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_a_failed_download_keeps_the_old_copy_and_leaves_nothing(publisher, body, declare, message):
    publisher.files["ca-GrQc.txt.gz"] = gzip.compress(TRIANGLE)
    datasets.download("CG")
    publisher.files, publisher.declare = {} if body is None else {"ca-GrQc.txt.gz": body}, declare
    with pytest.raises(datasets.NotDownloaded, match=message):
        datasets.download("CG", max_bytes=1000)
    assert cached() == ["ca-GrQc.txt.gz"]
    assert datasets.load("CG").n_edges == 3


def test_a_cancelled_download_leaves_nothing(publisher):
    def cancel(fraction):
        raise KeyboardInterrupt

    publisher.files["ca-GrQc.txt.gz"] = gzip.compress(TRIANGLE)
    with pytest.raises(KeyboardInterrupt):
        datasets.download("CG", progress=cancel)
    assert cached() == []


def test_without_a_network_the_message_names_the_file_and_the_folder(monkeypatch):
    with socket.socket() as deaf:
        deaf.bind(("127.0.0.1", 0))
        monkeypatch.setenv("HOTRUSS_MIRROR", f"http://127.0.0.1:{deaf.getsockname()[1]}")
        with pytest.raises(datasets.NotDownloaded, match="no connection") as refusal:
            datasets.load("highschool", download=True)
    assert "download.tsv.moreno_highschool.tar.bz2" in str(refusal.value)
    assert str(datasets.cache_dir()) in str(refusal.value)


@pytest.fixture
def sources(publisher, monkeypatch):
    """Moves Highschool to loopback: to these folders with a checksum, and then to its publisher's."""

    def move(*folders):
        digest = hashlib.sha256(TRIANGLE).hexdigest()
        checked = [_catalog.Source(f"{publisher.url}{folder}/{PUPILS}", digest) for folder in folders]
        dataset = datasets.find("highschool")
        moved = replace(dataset, url=publisher.url + dataset.file_name, _checked_sources=tuple(checked))
        monkeypatch.setitem(_catalog._BY_NAME, "highschool", moved)
        monkeypatch.delenv("HOTRUSS_MIRROR")
        return moved

    return move


@pytest.mark.timeout(20)
def test_sources_that_fail_stall_or_send_other_bytes_are_passed_over_and_named(
    publisher, sources, monkeypatch
):
    monkeypatch.setattr(_download, "PATIENCE_SECONDS", 0.5)
    dataset = sources("missing", "silent", "dripping", "wrong", "good")
    bodies = {"silent": TRIANGLE, "dripping": bytes(5000), "wrong": b"1 2\n"}
    publisher.files = {f"{folder}/{PUPILS}": body for folder, body in bodies.items()}
    publisher.pauses = {f"silent/{PUPILS}": 60, f"dripping/{PUPILS}": 0.05}
    with pytest.raises(datasets.NotDownloaded, match=r"at 127.*404.*stalled.*stalled.*checksum.*404.*404"):
        datasets.download("highschool")
    assert cached() == []

    publisher.pauses, fractions = {}, []
    publisher.files[f"silent/{PUPILS}"] = b"<html>Sign in</html>"
    publisher.files[dataset.file_name] = as_tar(PUPILS, TRIANGLE + b"3 4\n")
    assert datasets.load("highschool", download=True, progress=fractions.append).n_edges == 4
    assert fractions == sorted(fractions)

    publisher.files[f"good/{PUPILS}"] = TRIANGLE
    assert datasets.download("highschool").name == PUPILS
    assert cached() == [PUPILS]


@pytest.mark.parametrize("name", ["polbooks", "highschool", "PT"])
def test_the_case_study_has_a_checked_source_whose_file_loads(name):
    dataset = datasets.find(name)
    assert dataset._sources[0].url.startswith("https:") and dataset._sources[0].sha256
    (copy,) = [source for source in dataset._sources if source.url.startswith(_catalog.GITHUB)]
    content = datasets.locate(name, shared_file("graphs")).read_bytes()
    assert hashlib.sha256(content).hexdigest() == copy.sha256
    datasets.cache_dir().mkdir(parents=True)
    (datasets.cache_dir() / _catalog.file_name_of(copy.url)).write_bytes(content)
    assert datasets.load(name).n_edges == dataset.edges


def test_a_certificate_failure_is_named_and_certifi_stands_in_for_the_system(tmp_path, monkeypatch):
    files, tls = certificate(tmp_path), ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER)
    tls.load_cert_chain(*files)
    with publishing(monkeypatch, tls) as publisher:
        publisher.files["ca-GrQc.txt.gz"] = gzip.compress(TRIANGLE)
        with pytest.raises(datasets.NotDownloaded, match=r"certificate is not trusted .*SSL_CERT_FILE"):
            datasets.download("CG")
        with monkeypatch.context() as patched:
            patched.setenv("SSL_CERT_FILE", str(files[0]))
            assert datasets.download("CG").exists()
        monkeypatch.setattr(certifi, "where", lambda: str(files[0]))
        assert datasets.download("CG").exists()


def test_a_refused_certificate_gets_the_remedy_for_its_own_cause(tmp_path, monkeypatch):
    (authority, _), files = private_authority(tmp_path)
    tls, default_context = ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER), ssl.create_default_context
    tls.load_cert_chain(*files)

    def as_from_python_3_13():
        context = default_context()
        context.verify_flags |= ssl.VERIFY_X509_STRICT
        return context

    def refusal(trusted):
        monkeypatch.setenv("SSL_CERT_FILE", str(trusted))
        with pytest.raises(datasets.NotDownloaded) as refused:
            datasets.download("CG")
        return str(refused.value)

    with publishing(monkeypatch, tls):
        assert "which is not a file" in refusal(tmp_path / "mistyped.pem")
        assert "its authority is not in" in refusal(certifi.where())
        monkeypatch.setattr(ssl, "create_default_context", as_from_python_3_13)
        message = refusal(authority)
    assert "key usage" in message and "3.13" in message and "SSL_CERT_FILE" not in message


def private_authority(folder):
    """The files of an authority without keyUsage, and of a server that it signed."""
    authority, key = certificate(folder)
    files = folder / "server.pem", folder / "server.key"
    request = "req -x509 -nodes -subj /CN=server -newkey ec -pkeyopt ec_paramgen_curve:P-256"
    extensions = "-addext subjectAltName=IP:127.0.0.1 -addext basicConstraints=CA:FALSE"
    paths = ["-CA", authority, "-CAkey", key, "-out", files[0], "-keyout", files[1]]
    subprocess.run(
        [program("openssl"), *request.split(), *extensions.split(), *paths], check=True, capture_output=True
    )
    return (authority, key), files


@pytest.mark.parametrize(("name", "remedy"), [("DB", "No other source"), ("PT", "githubusercontent")])
def test_a_dataset_from_konect_says_that_the_site_is_down(name, remedy):
    for download in (False, True):
        with pytest.raises(datasets.NotDownloaded, match=f"konect.cc said in 2024 .*{remedy}"):
            datasets.load(name, download=download)
    assert [each.name for each in datasets.catalog() if each.caveat] == ["highschool", "PT", "DB"]


def test_a_damaged_file_is_named(tmp_path):
    (tmp_path / "ca-GrQc.txt").write_bytes(bytes(100))
    with pytest.raises(hotruss.ReadError, match=r"could not be read from .*ca-GrQc\.txt"):
        datasets.load("CG", data_dir=tmp_path)
