import pytest

from assistant.hearing.spotter import Spotter


@pytest.fixture(scope="session")
def spotter():
    return Spotter()
