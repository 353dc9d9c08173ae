import pytest

from assistant.language.reader import Reader


@pytest.fixture(scope="session")
def reader():
    return Reader()
