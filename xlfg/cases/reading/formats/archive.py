"""The zip of XML parts that .xlsx and .ods files are."""

import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from typing import IO
from xml.etree import ElementTree
from zipfile import BadZipFile, ZipFile

from xlfg.errors import InputError
from xlfg.language import tr

MAX_BYTES = 500 * 10**6


def too_large(name: str) -> InputError:
    return InputError(
        tr(
            "{name} holds more than {limit} MB. Split the cases among several files.",
            name=name,
            limit=MAX_BYTES // 10**6,
        )
    )


def unreadable(name: str) -> InputError:
    return InputError(
        tr(
            "{name} is damaged, has a password or is in a format that xlfg does not read. Save it "
            "as .xlsx, .xlsm, .xls, .ods or CSV, without a password.",
            name=name,
        )
    )


def local(tag: str) -> str:
    """A tag or attribute less its namespace, which differs between the dialects of a format."""
    return tag.rpartition("}")[2]


class Archive:
    def __init__(self, name: str, parts: ZipFile) -> None:
        self.name = name
        self._zip = parts
        self._parts = {info.filename.replace("\\", "/").lower(): info for info in parts.infolist()}

    def __contains__(self, part: str) -> bool:
        return part.lower() in self._parts

    def open(self, part: str) -> IO[bytes]:
        info = self._parts[part.lower()]
        if info.file_size > MAX_BYTES:
            raise too_large(self.name)
        return self._zip.open(info)

    def tree(self, part: str) -> ElementTree.Element:
        with self.open(part) as stream:
            return ElementTree.parse(stream).getroot()

    def elements(self, part: str) -> Iterator[ElementTree.Element]:
        """Each element as it ends. The caller clears those it has used, which keeps memory low."""
        with self.open(part) as stream:
            for _, element in ElementTree.iterparse(stream):
                yield element

    @staticmethod
    @contextmanager
    def reading(name: str) -> Iterator[None]:
        """Turn what a damaged file raises into one message."""
        try:
            yield
        except InputError:
            raise
        except (
            BadZipFile,
            zlib.error,
            EOFError,
            SyntaxError,
            LookupError,
            ValueError,
            RuntimeError,
        ) as error:
            raise unreadable(name) from error
