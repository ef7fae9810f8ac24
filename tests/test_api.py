from pathlib import Path

import gametree


def test_every_public_name_loads_and_is_documented():
    manual = (Path(gametree.__file__).parent.parent / "docs" / "api.md").read_text()
    for name in gametree.__all__:
        assert getattr(gametree, name).__name__ == name and f"`{name}" in manual
