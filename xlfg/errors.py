"""The one error that users see."""

from collections.abc import Iterable
from typing import Self

from xlfg.language import tr


class InputError(ValueError):
    """Input that has no trustworthy answer. The message names the argument, the cause and the remedy.

    `argument` is the name of the argument at fault, or "" where the model as a whole is.
    """

    def __init__(self, message: str, argument: str = "") -> None:
        super().__init__(message)
        self.argument = argument
        self.entry: int | None = None

    def at(self, entry: int) -> Self:
        """Say which entry of the argument is at fault, from 0, so that a cell can name its row."""
        self.entry = int(entry)
        return self


def input_error(argument: str, problem: str, /, **values: object) -> InputError:
    """An error that opens with the argument's name. `problem` is translated, and filled with `values`."""
    return InputError(f"{argument}: {tr(problem, **values)}", argument)


def quoted(value: object, limit: int = 40) -> str:
    """A user's value, short enough for a message."""
    text = f"{value:.15g}" if isinstance(value, float) else str(value)
    return f"'{text}'" if len(text) <= limit else f"'{text[:limit]}...'"


def did_you_mean(word: object, known: Iterable[str]) -> str:
    """A question that offers the known word closest to `word`, after a space; or "" if none is close."""
    from difflib import get_close_matches

    spellings = {option.casefold(): option for option in known}
    close = get_close_matches(str(word)[:60].casefold(), spellings, n=1, cutoff=0.7)
    return " " + tr("Did you mean {word}?", word=spellings[close[0]]) if close else ""


def as_warning(text: str) -> str:
    """A clause as a sentence of a check line. Sheets look for the word warning, in small letters."""
    return tr("A warning: {text}.", text=text)


def not_known(argument: str, word: object, known: Iterable[str], hint: str = "") -> InputError:
    """The refusal of a word that is none of the `known` ones. `hint` is from `did_you_mean`."""
    return input_error(
        argument,
        "{word} is not known.{hint} Use one of: {known}.",
        word=quoted(word),
        hint=hint,
        known=", ".join(known),
    )
