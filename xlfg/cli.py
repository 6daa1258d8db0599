"""The `xlfg` command. Each command imports the solvers or hosts that it needs, so --help is quick."""

import importlib
import io
import os
import signal
import sys
from collections.abc import Callable
from enum import StrEnum
from pathlib import Path
from types import ModuleType
from typing import Annotated

import typer

import xlfg
from xlfg.errors import InputError, quoted

app = typer.Typer(
    help="Spreadsheet functions for graded beams, ring plates, short pulses and suspended roofs.",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)


class Host(StrEnum):
    excel = "excel"
    calc = "calc"


HostName = Annotated[
    Host | None,
    typer.Argument(case_sensitive=False, help="The spreadsheet program. Default: each one found."),
]
Folder = Annotated[
    Path | None, typer.Option(metavar="DIR", help="Another XLSTART folder (excel) or profile folder (calc).")
]


def _complain(message: object) -> None:
    print(f"xlfg: {message}", file=sys.stderr)


def _version(wanted: bool) -> None:
    if wanted:
        print(f"xlfg {xlfg.__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_version, is_eager=True, help="Show the version.")
    ] = False,
) -> None:
    pass


@app.command()
def run(
    file: Annotated[
        Path, typer.Argument(help="A workbook with a Cases sheet (.xlsx, .xlsm, .xls, .ods) or a CSV.")
    ],
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="OUT", help="An .xlsx or .csv file. Default: FILE_results.xlsx."
        ),
    ] = None,
    force: Annotated[
        bool, typer.Option("--force", help="Replace OUT even if it is not an xlfg result.")
    ] = False,
) -> None:
    """Solve every case in a table, print the extremes, and write tables and charts."""
    from rich.console import Console
    from rich.progress import MofNCompleteColumn, Progress

    from xlfg.cases.run import Run
    from xlfg.cases.writing.console import show

    job = Run(file.expanduser(), output and output.expanduser(), force)
    errors = Console(stderr=True)
    columns = (*Progress.get_default_columns(), MofNCompleteColumn())
    with Progress(
        *columns, console=errors, transient=True, refresh_per_second=4, disable=not errors.is_terminal
    ) as bar:
        task = bar.add_task("Solving", total=len(job.table.cases))
        summary = job.write(lambda: bar.advance(task))
    show(summary, Console(highlight=False))
    if summary.solved:
        print(f"{summary.headline} Wrote {job.output}")
    else:
        stale = f" {job.output} is unchanged, and is not from this run." if job.output.exists() else ""
        print(f"{summary.headline} Nothing was written.{stale}")
    if job.diverted:
        _complain(job.diverted)
    if summary.failures or job.diverted:
        raise typer.Exit(1)


@app.command()
def new(
    template: Annotated[str, typer.Argument(help="beam, plate, pulse, cable or footing.")],
    path: Annotated[
        Path | None, typer.Argument(help="An .xlsx file to create, or a folder to put it in.")
    ] = None,
) -> None:
    """Write a template workbook. An existing file is never replaced."""
    from xlfg.templates import TEMPLATES

    chosen = TEMPLATES.get(template.casefold())
    if chosen is None:
        raise InputError(f"There is no template {quoted(template)}. Use one of: {', '.join(TEMPLATES)}.")
    path = (path or Path()).expanduser()
    if path.is_dir() or not path.suffix:
        path /= chosen.filename
    if path.suffix.lower() != ".xlsx":
        raise InputError(f"{path} must end in .xlsx, or be a folder.")
    if os.path.lexists(path):
        raise InputError(f"{path} exists already. Give another name: xlfg new {template} NAME.xlsx")
    path.parent.mkdir(parents=True, exist_ok=True)
    chosen.write(path)
    print(f"Wrote {path}: {chosen.title}")


def _on_hosts(name: Host | None, to: Path | None, action: Callable[[ModuleType, Path | None], bool]) -> None:
    """Do `action` for the host named, or for each one found. Trouble with one does not stop the other."""
    if to is not None and name is None:
        raise InputError("--to needs the program's name before it: excel or calc.")
    hosts = [importlib.import_module(f"xlfg.hosts.{host}") for host in ([name] if name else Host)]
    hosts = [host for host in hosts if name or host.found()]
    if not hosts:
        raise InputError(
            "Neither Excel nor LibreOffice was found. Name one (excel or calc), with --to DIR if it is in an "
            "unusual place. xlfg run needs neither."
        )
    fine = True
    for host in hosts:
        try:
            fine &= action(host, to and to.expanduser())
        except (InputError, OSError) as error:
            _complain(_message(error))
            fine = False
    if not fine:
        raise typer.Exit(1)


def _say(lines: list[str]) -> bool:
    for line in lines:
        print(line)
    return True


@app.command()
def install(host: HostName = None, to: Folder = None) -> None:
    """Make the functions work in Excel or LibreOffice Calc."""
    _on_hosts(host, to, lambda module, folder: _say(module.install(folder)))


@app.command()
def uninstall(host: HostName = None, to: Folder = None) -> None:
    """Remove what install put in place."""
    _on_hosts(host, to, lambda module, folder: _say(module.uninstall(folder)))


@app.command()
def doctor(host: HostName = None, to: Folder = None) -> None:
    """Check the set-up, and say what is wrong with it."""

    def examine(module: ModuleType, folder: Path | None) -> bool:
        findings = module.doctor(folder)
        _say([f"{'ok     ' if fine else 'PROBLEM'} {line}" for fine, line in findings])
        return all(fine for fine, _ in findings)

    print(f"xlfg {xlfg.__version__} on Python {sys.version.split()[0]} ({sys.executable})")
    _on_hosts(host, to, examine)


def _message(error: Exception) -> str:
    if isinstance(error, InputError):
        return str(error)
    if isinstance(error, OSError) and error.strerror:
        where = Path(os.fsdecode(error.filename)) if isinstance(error.filename, str | bytes) else None
        # The name of a scratch file would mean nothing; its folder is what is at fault.
        if where and where.name.startswith(".xlfg-"):
            where = where.parent
        return f"{where}: {error.strerror}." if where else f"{error.strerror}."
    if isinstance(error, MemoryError):
        return "There is not enough memory. Use fewer cases or points."
    return f"Unexpected {type(error).__name__}: {error}. Set XLFG_DEBUG=1 to see where it arose."


def main() -> None:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    # The matrices are small, so more threads only slow the start.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Being told to end is handled as Ctrl-C is, which clears away a half-written file.
    before = signal.signal(signal.SIGTERM, signal.default_int_handler)
    try:
        app(prog_name="xlfg")
    except Exception as error:
        if os.environ.get("XLFG_DEBUG"):
            raise
        _complain(_message(error))
        sys.exit(1)
    finally:
        signal.signal(signal.SIGTERM, before)
