"""The one error that users see."""

from xlfg.language import tr


class InputError(ValueError):
    """Input that has no trustworthy answer. The message names the argument, the cause and the remedy.

    `argument` is the name of the argument at fault, or "" where the model as a whole is.
    """

    def __init__(self, message: str, argument: str = "") -> None:
        super().__init__(message)
        self.argument = argument


def input_error(argument: str, problem: str, /, **values: object) -> InputError:
    """An error that opens with the argument's name. `problem` is translated, and filled with `values`."""
    return InputError(f"{argument}: {tr(problem, **values)}", argument)


def quoted(value: object, limit: int = 40) -> str:
    """A user's value, short enough for a message."""
    text = f"{value:.15g}" if isinstance(value, float) else str(value)
    return f"'{text}'" if len(text) <= limit else f"'{text[:limit]}...'"
