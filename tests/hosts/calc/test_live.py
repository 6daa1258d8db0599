"""`xlfg doctor --live` in a real LibreOffice."""

from tests.office import require
from xlfg.hosts import calc


def test_the_checklist_passes_and_leaves_the_profile_alone(tmp_path):
    require()
    calc.install(tmp_path)
    before = {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")}
    findings = list(calc.try_live(tmp_path))
    assert [fine for fine, _ in findings] == [True] * 6, findings
    assert {path: path.stat().st_mtime_ns for path in tmp_path.rglob("*")} == before


def test_the_checklist_fails_without_the_functions(tmp_path):
    require()
    (tmp_path / "user").mkdir()
    started, *others = calc.try_live(tmp_path)
    assert started[0] and [fine for fine, _ in others[:4]] == [False] * 4
