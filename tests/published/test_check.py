from pathlib import Path

from gametree.published import check, values


def test_check(cli):
    done = cli("check --json")
    assert done.status == 0 and {row["status"] for row in done.json["values"]} == {"ok"}
    assert len(list(values.tabulated())) == 52
    assert not Path("cache").exists()


def test_check_fails_on_a_mismatch(cli, monkeypatch):
    wrong = values.Published(next(values.tabulated()).problem, 9, "a slip")
    monkeypatch.setattr(check, "published", lambda: [wrong])
    done = cli("check")
    assert done.status == 1 and "MISMATCH" in done.out
