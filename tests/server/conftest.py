import pytest

from tests.support.server import Server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """Shared: each test keeps to channels of its own."""
    folder = tmp_path_factory.mktemp("server")
    config = folder / "station.toml"
    config.write_text("[limits]\ncall_megabytes = 2\ncall_minutes = 3\ncalls_per_minute = 100")
    with Server(folder, "--config", config) as server:
        yield server
