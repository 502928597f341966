from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parent.parent


@pytest.fixture(scope="session")
def samples():
    return ROOT / "samples"


@pytest.fixture(scope="session")
def shared_model():
    """Other people's models are not part of the project, so their tests skip where the folder is absent."""

    def find(name):
        path = ROOT.parent / "shared" / "models" / name
        if not path.exists():
            pytest.skip(f"{name} is not in ../shared/models")
        return path

    return find
