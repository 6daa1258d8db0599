"""The add-in's VBA in pyOpenVBA's interpreter and model of Excel, which stand in for Excel itself."""

import json
import re
import shlex
from pathlib import Path

from pyopenvba.apps.excel import ExcelApplication
from pyopenvba.interpreter._objects import VBAObject
from pyopenvba.interpreter._preprocess import strip_directives
from pyopenvba.interpreter._values import EMPTY, VBAArray, VBAErrorValue, VBAInt, error

from tests.hosts.excel import com
from tests.hosts.excel.probes import PROBES
from xlfg.hosts.excel import modules, runtime
from xlfg.udfs.catalogue import FUNCTIONS

VALUE_ERROR = VBAErrorValue(2015)
ADDIN = r"C:\Users\Оля\AppData\Roaming\Microsoft\Excel\XLSTART\xlfg.xlam"
DOCUMENTS = r"C:\Users\Оля\Downloads"
E_FAIL, SERVER_GONE = -2147467259, 462

# The interpreter cannot call a library, so these take the place of the Declare statements.
NATIVE = """
Function XLPyDLLActivateAuto(ByRef answer, ByVal launch, ByVal activation) As Long
    Dim system As Object
    Set system = CreateObject("system")
    XLPyDLLActivateAuto = system.Activate(launch, activation)
    If XLPyDLLActivateAuto = 0 Then Set answer = system.Outcome Else answer = system.Outcome
End Function
Function LoadLibraryW(ByVal fileName)
    LoadLibraryW = CreateObject("system").LoadLibrary(fileName)
End Function
Function MessageBoxW(ByVal owner, ByVal message, ByVal caption, ByVal style)
    MsgBox message, style, caption
End Function
Function StrPtr(ByVal text)
    StrPtr = text
End Function
Function AppleScriptTask(ByVal script, ByVal handler, ByVal request)
    AppleScriptTask = CreateObject("system").AppleScriptTask(script, handler, request)
End Function
"""


def to_vba(value, base=0):
    """A Python value as COM gives it to VBA."""
    if not isinstance(value, list):
        return EMPTY if value is None else value
    if isinstance(value[0], list):
        bounds = [(base, base + len(value) - 1), (base, base + len(value[0]) - 1)]
        return VBAArray(bounds, items=[to_vba(v) for column in zip(*value, strict=True) for v in column])
    return VBAArray([(base, base + len(value) - 1)], items=[to_vba(v) for v in value])


def from_vba(value, leaf=lambda v: v, sequence=list):
    if not isinstance(value, VBAArray):
        return leaf(value)
    items = [from_vba(item, leaf, sequence) for item in value.items]
    if value.dimensions == 1:
        return sequence(items)
    height = value.bounds[0][1] - value.bounds[0][0] + 1
    return sequence(sequence(items[row::height]) for row in range(height))


class Thing(VBAObject):
    """An object for VBA whose members are its Python attributes."""

    def __init__(self, **members):
        vars(self).update(members)

    def vba_get(self, name, args=(), named=None):
        member = getattr(self, name)
        return member(*args, **(named or {})) if callable(member) else member

    def vba_set(self, name, value, args=(), named=None, *, by_ref=False):
        setattr(self, name, value)


class Server(VBAObject):
    """A real server, started by xlwings' library, as VBA sees it through COM. Windows only."""

    def __init__(self, server):
        self.com, self.calls = server, []
        server.Exec(f"import sys; sys.path.append({str(Path(__file__).parents[3])!a})")
        server.Exec("from tests.hosts.excel import probes; probes.declare()")
        self.call_udf = server._oleobj_.GetIDsOfNames("CallUDF")

    def evaluate(self, expression):
        """The value of a Python expression in the server."""
        return json.loads(self.com.Var(self.com.Eval(f"__import__('json').dumps({expression})")))

    def vba_get(self, name, args=(), named=None):
        import pythoncom

        self.calls.append((name, [from_vba(arg, sequence=tuple) for arg in args]))
        if name == "CallUDF":
            return com.invoke(self.com._oleobj_, self.call_udf, args)
        try:
            result = getattr(self.com, name)(*(arg.com if isinstance(arg, Thing) else arg for arg in args))
        except (pythoncom.com_error, AttributeError) as failure:
            raise error(SERVER_GONE, str(failure)) from None
        return Thing(com=result) if hasattr(result, "_oleobj_") else result


class System(Thing):
    """xlwings' library, the loader and WScript.Shell."""

    def __init__(self, start):
        self.start = start
        self.CurrentDirectory = DOCUMENTS
        self.libraries, self.starts, self.loads = [], [], True

    def LoadLibrary(self, path):
        self.libraries.append(path)
        return VBAInt(self.loads)

    def Activate(self, command, mode):
        self.Outcome = self
        if mode == 1:
            self.starts.append((command, self.CurrentDirectory))
            self.Outcome = self.start(command, self.CurrentDirectory)
        return VBAInt(E_FAIL if isinstance(self.Outcome, str) else 0)


class Excel(ExcelApplication):
    """`start(command, folder)` gives the server, or the library's reason for failing."""

    def __init__(self, start=None, functions=None, python=None, mac=False):
        super().__init__()
        self.book = extend(self.add_workbook(), IsAddin=False, LinkSources=lambda kind: EMPTY)
        self.protected = Thing(Count=0)
        extend(self.application, UserControl=True, Hwnd=1, ProtectedViewWindows=self.protected)
        self.system = System(start)
        self.addin = Thing(Name="xlfg.xlam", FullName=ADDIN)
        host = self.interpreter.host
        host.create = lambda name: self.system
        known = host.global_object
        self.globals = {"thisworkbook": self.addin}
        host.global_object = lambda name: self.globals.get(name) or known(name)
        self.add_module(NATIVE, name="Native")
        functions = [*FUNCTIONS.values(), *PROBES] if functions is None else functions
        for name, source in modules.sources(functions, python or runtime.current()).items():
            source = strip_directives(source, constants={"Mac": int(mac)})
            source = re.sub(r"Private Declare .*|WithEvents ", "", source)
            self.add_module(source, name=name)

    def call(self, name, *args):
        """As from a cell, where an array constant starts at 1."""
        return from_vba(self.interpreter.run(name, [to_vba(arg, base=1) for arg in args]))

    def range(self, address):
        return self.sheet(1).sheet.vba_get("Range", [address])

    def fill(self, address, rows):
        self.range(address).vba_set("Value2", to_vba(rows, base=1))
        return self.range(address)

    @property
    def messages(self):
        return [text for _, text, _, _ in self.dialogs]


def extend(real, **members):
    """Give an object of pyOpenVBA's model members that it lacks."""
    added, get = Thing(**{name.lower(): member for name, member in members.items()}), real.vba_get

    def extended(name, args=(), named=None):
        return (added.vba_get if name.lower() in vars(added) else get)(name.lower(), args, named)

    real.vba_get = extended
    return real


def script_words(path: Path, request: str):
    """The shell command that the AppleScript at `path` would run."""
    expression = re.search(r"do shell script \((.*)\)\n", path.read_text("ascii"))[1]
    terms = re.findall(
        r'"((?:[^"\\]|\\.)*)"|\(character id (\d+)\)|(\(quoted form of requestText\))', expression
    )
    return "".join(
        shlex.quote(request) if asked else chr(int(code)) if code else re.sub(r"\\(.)", r"\1", text)
        for text, code, asked in terms
    )
