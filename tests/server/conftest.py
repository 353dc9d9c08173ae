import pytest

from tests.support.server import Server


@pytest.fixture(scope="session")
def server(tmp_path_factory):
    """Shared: each test keeps to channels of its own."""
    folder = tmp_path_factory.mktemp("server")
    config = folder / "station.toml"
    config.write_text("[limits]\ncall_megabytes = 2\ncall_minutes = 3\ncalls_per_minute = 100")
    roster = folder / "roster.csv"
    roster.write_text("unit,name,radio\nLadder 7,Ada Okafor,1234")
    with Server(folder, "--config", config, "--roster", roster) as server:
        yield server
