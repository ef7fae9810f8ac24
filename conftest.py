import pytest


@pytest.fixture(autouse=True)
def own_folder(tmp_path, monkeypatch):
    """Each test and each example in the docs works in a folder of its own, with its own cache."""
    monkeypatch.setenv("GAMETREE_CACHE", str(tmp_path / "cache"))
    monkeypatch.chdir(tmp_path)
