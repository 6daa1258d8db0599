"""What the set-up program is made from."""

import re
import sys
import tomllib
import zipfile

import openpyxl
import pytest
from packaging.requirements import Requirement

from installer import payload, texts
from xlfg import language

PYTHON = f"python{sys.version_info.major}{sys.version_info.minor}"


def test_every_dependency_is_pinned(request):
    pinned = dict(re.findall(r"(?m)^([\w-]+)==(\S+)", payload.REQUIREMENTS.read_text("utf-8")))
    project = tomllib.loads((request.config.rootpath / "pyproject.toml").read_text("utf-8"))["project"]
    for wanted in map(Requirement, project["dependencies"]):
        version = pinned.get(wanted.name.lower())
        assert version and version in wanted.specifier, f"{wanted}: run the command in {payload.REQUIREMENTS}"


@pytest.mark.parametrize(
    ("names", "reason"),
    [
        (None, "is not a zip file"),
        (["python.exe", "python27._pth", "python27.zip", "LICENSE.txt"], f"lacks {PYTHON}._pth"),
        (["python.exe", f"{PYTHON}._pth", f"{PYTHON}.zip", "LICENSE.txt"], "not for 64-bit x86"),
    ],
)
def test_another_python_is_refused(tmp_path, names, reason):
    archive = tmp_path / "python.zip"
    if names:
        with zipfile.ZipFile(archive, "w") as package:
            for name in names:
                package.writestr(name, b"MZ PE\0\0\x4c\x01")
    with pytest.raises(payload.BuildError, match=f"{reason}.*embed-amd64.zip"):
        payload.assemble(archive, tmp_path / "payload")
    assert not (tmp_path / "payload").exists()


def test_a_template_opens_as_a_new_workbook(tmp_path):
    payload.write_template("beam", tmp_path / "beam.xltx")
    book = openpyxl.load_workbook(tmp_path / "beam.xltx")
    assert book.template and "Cases" in book.sheetnames


def test_every_text_of_the_script_is_there_in_every_language():
    used = set(re.findall(r"\$\((\w+)\)", payload.REQUIREMENTS.with_name("setup.nsi").read_text("utf-8")))
    defined = re.findall(r"LangString (\w+)", texts.include())
    assert used and all(defined.count(name) == len(language.available()) for name in used)
