"""The template workbooks. Each is a module or a folder here, with a `TEMPLATE`."""

import importlib
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from xlfg.templates.kit import Template


class _Templates(Mapping[str, "Template"]):
    """Listing the names imports nothing."""

    _names = ("beam", "cable", "footing", "plate", "pulse")

    def __getitem__(self, name: str) -> "Template":
        if name not in self._names:
            raise KeyError(name)
        return importlib.import_module(f"{__name__}.{name}").TEMPLATE

    def __contains__(self, name: object) -> bool:
        return name in self._names

    def __iter__(self) -> Iterator[str]:
        return iter(self._names)

    def __len__(self) -> int:
        return len(self._names)


TEMPLATES: Mapping[str, "Template"] = _Templates()
