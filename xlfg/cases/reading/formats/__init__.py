"""Files of cases, in the formats that people save. The content tells the format, not the name.

The general-purpose readers give an error cell or a formula without a value as an empty cell, and
an empty optional argument is valid input. These readers keep the three apart.
"""

import io
import zipfile
from pathlib import Path

from xlfg.cases.reading.formats.archive import MAX_BYTES, Archive, too_large
from xlfg.cases.reading.formats.ods import Ods
from xlfg.cases.reading.formats.text import Text
from xlfg.cases.reading.formats.xlsx import Xlsx
from xlfg.cases.reading.source import Source
from xlfg.errors import InputError
from xlfg.language import tr


def read(path: Path) -> Source:
    """The file's content. The file is opened for reading only, and is closed again on return."""
    if path.is_dir():
        raise InputError(tr("{path} is a folder. Name a workbook or a CSV file.", path=path))
    if not path.exists():
        raise InputError(
            tr("{path} does not exist. Check the name, or make a workbook with: xlfg new beam", path=path)
        )
    if path.stat().st_size > MAX_BYTES:
        raise too_large(path.name)
    data = path.read_bytes()
    if data.startswith(b"\xd0\xcf\x11\xe0"):
        from xlfg.cases.reading.formats.xls import Xls

        return Xls(path.name, data)
    if not data.startswith(b"PK\x03\x04"):
        return Text(path.name, data)
    with Archive.reading(path.name):
        archive = Archive(path.name, zipfile.ZipFile(io.BytesIO(data)))
        return Ods(archive) if "content.xml" in archive else Xlsx(archive)
