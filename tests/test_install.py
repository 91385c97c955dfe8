"""The wheel holds all that the product needs, and works away from the checkout."""

import os
import subprocess
import sys
import zipfile
from email import message_from_bytes
from importlib.metadata import version
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import hotruss

CHECKOUT = Path(__file__).resolve().parents[1]
SOURCES = {"core": "", "dashboard": "", "cli": "", "assets": "hotruss_dashboard/assets/"}

FETCH_THE_PAGE = """
import re, sys
from urllib.parse import urljoin
import hotruss, hotruss_cli, hotruss_dashboard

for package in (hotruss, hotruss_cli, hotruss_dashboard):
    assert package.__file__.startswith(sys.argv[1]), package.__file__
client = hotruss_dashboard.create_app(workspace="workspace").server.test_client()
assert client.get("/_dash-layout").status_code == 200
page = client.get("/").text
with open("page.html", "w", encoding="utf-8") as file:
    file.write(page)
addresses = re.findall(r'"(/assets/[^"?]+)', page)
addresses += ["/assets/views/" + script for script in re.findall(r'"script": "([^"]+)', page)]
for address in addresses:
    assert (response := client.get(address)).status_code == 200, address
    imported = re.findall(r'(?:from |import[(])"([.][^"]+)"', response.text)
    addresses += {urljoin(address, module) for module in imported} - set(addresses)
    print(address.removeprefix("/assets/"))
"""


def python(*arguments, **options):
    done = subprocess.run([sys.executable, *map(str, arguments)], capture_output=True, text=True, **options)
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture(scope="module")
def wheel(tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    python("-m", "hatchling", "build", "--target", "wheel", "--directory", folder, cwd=CHECKOUT)
    return next(folder.glob("*.whl"))


def test_the_wheel_holds_every_source_file_and_nothing_else(wheel):
    wanted = {
        prefix + path.relative_to(CHECKOUT / root).as_posix()
        for root, prefix in SOURCES.items()
        for path in (CHECKOUT / root).rglob("*")
        if path.is_file() and "__pycache__" not in path.parts
    }
    assert {name for name in zipfile.ZipFile(wheel).namelist() if ".dist-info/" not in name} == wanted


def test_the_installed_dashboard_serves_its_assets(wheel, tmp_path):
    site = tmp_path / "site"
    python("-m", "pip", "install", "--no-deps", "--no-index", "--target", site, wheel)
    environment = os.environ | {"PYTHONPATH": str(site)}
    served = python("-c", FETCH_THE_PAGE, site, cwd=tmp_path, env=environment).split()
    assets = CHECKOUT / "assets"
    assert set(served) >= {path.relative_to(assets).as_posix() for path in assets.rglob("*.js")}
    page = (tmp_path / "page.html").read_text(encoding="utf-8")
    assert all(sheet.read_text(encoding="utf-8") in page for sheet in assets.rglob("*.css"))
    assert hotruss.__version__ in python("-m", "hotruss_cli", "--version", cwd=tmp_path, env=environment)


def test_the_wheel_takes_its_version_from_the_package_and_bounds_numba(wheel):
    with zipfile.ZipFile(wheel) as archive:
        metadata = message_from_bytes(archive.read(f"hotruss-{hotruss.__version__}.dist-info/METADATA"))
    assert metadata["Version"] == hotruss.__version__
    needs = map(Requirement, metadata.get_all("Requires-Dist"))
    (allowed,) = [need.specifier for need in needs if need.name == "numba" and not need.marker]
    assert version("numba") in allowed and "1.0" not in allowed
