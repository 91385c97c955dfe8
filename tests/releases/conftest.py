from tests.cli.conftest import own_folders, run  # noqa: F401
