"""The two texts that go into a profile: the Basic module and the Python script that it calls."""

import ast
import hashlib
import re
from importlib import resources

import xlfg.udfs  # noqa: F401  (fills the catalogue)
from xlfg.cells.values import MAX_CELLS
from xlfg.udfs.catalogue import FUNCTIONS, Function

MODULE = "xlfg"
SCRIPT = "xlfg_calc.py"

_SEAL = "REM Written by xlfg. Keep your own macros in another module. Checksum "
_SCRIPT_MARK = '"""Written by xlfg:'
_PYTHON = re.compile(r"^PYTHON = (.*)$", re.MULTILINE)

_SHARED = f"""\
Option Compatible
Option Explicit

Global XlfgScript As Object

Private Function XlfgError(title As String, reason As String)
    If Right(title, 6) = "_CHECK" Then
        XlfgError = reason
    Else
        ' Calc shows an array of three dimensions as #VALUE!.
        Dim cube(0, 0, 0)
        XlfgError = cube
    End If
End Function

Private Function XlfgCall(title As String, values)
    Dim factory, provider, answer, row, r As Long, c As Long
    On Error GoTo Failed
    For c = 0 To UBound(values)
        If IsArray(values(c)) Then
            If CDbl(UBound(values(c), 1)) * UBound(values(c), 2) > {MAX_CELLS} Then
                XlfgCall = XlfgError(title, "Argument " & (c + 1) & " has more than {MAX_CELLS:,} cells. " _
                    & "Select only the rows in use.")
                Exit Function
            End If
        End If
    Next c
    If IsNull(XlfgScript) Then
        factory = createUnoService("com.sun.star.script.provider.MasterScriptProviderFactory")
        provider = factory.createScriptProvider("")
        XlfgScript = provider.getScript("vnd.sun.star.script:{SCRIPT}$call?language=Python&location=user")
    End If
    answer = XlfgScript.invoke(Array(title, values), Array(), Array())
    If IsEmpty(answer) Then GoTo Failed
    If Not IsArray(answer) Then
        XlfgCall = answer
        Exit Function
    End If
    ' Calc takes a two-dimensional array, not an array of rows.
    Dim grid(UBound(answer), UBound(answer(0)))
    For r = 0 To UBound(answer)
        row = answer(r)
        For c = 0 To UBound(grid, 2)
            grid(r, c) = row(c)
        Next c
    Next r
    XlfgCall = grid
    Exit Function
Failed:
    XlfgCall = XlfgError(title, "xlfg: LibreOffice cannot run {SCRIPT}. Start LibreOffice from the " _
        & "desktop, not inside a Python environment. If that does not help, run 'xlfg doctor'.")
End Function
"""


def _wrapper(function: Function) -> str:
    # A ParamArray, because Basic drops surplus arguments in silence, and because it ignores letter
    # case and reserves words, so the arguments' own names would clash.
    listed = ", ".join(f"[{arg.name}]" if arg.optional else arg.name for arg in function.args)
    return (
        f"' {function.name}({listed})\n"
        f"Function {function.name}(ParamArray values())\n"
        f'    {function.name} = XlfgCall("{function.name}", values)\n'
        "End Function\n"
    )


def _seal(body: str) -> str:
    # LibreOffice may change line ends and outer spaces when it saves a module.
    return _SEAL + hashlib.sha256(" ".join(body.split()).encode()).hexdigest()[:16]


def module() -> str:
    """Basic source with a wrapper for each function in the catalogue."""
    body = "\n".join([_SHARED, *map(_wrapper, FUNCTIONS.values())])
    return f"{_seal(body)}\n{body}"


def is_our_module(source: str) -> bool:
    return _SEAL in source


def is_untouched(source: str) -> bool:
    """Whether a module is just as some release of xlfg wrote it."""
    first, _, body = source.strip().partition("\n")
    return first.strip() == _seal(body)


def script(python: str) -> str:
    """bridge.py, set to start the interpreter `python`."""
    source = resources.files(__package__).joinpath("bridge.py").read_text(encoding="utf-8")
    return _PYTHON.sub(lambda _: f"PYTHON = {python!a}", source)


def is_our_script(source: str) -> bool:
    return source.startswith(_SCRIPT_MARK)


def interpreter(source: str) -> str:
    """The interpreter that an installed script starts, or "" if it names none."""
    line = _PYTHON.search(source)
    try:
        return str(ast.literal_eval(line[1])) if line else ""
    except (SyntaxError, ValueError):
        return ""
