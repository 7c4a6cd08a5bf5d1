"""Reads the command line, and turns every failure into a message and an exit status."""

import argparse
import atexit
import ctypes
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from ..build import FORMATS
from ..choosing.rows import ORDERS
from ..errors import MORE_MEMORY, GearcadError, UsageError, lacks_memory
from ..kinds import kind_named
from ..version import __version__
from . import commands
from .choice import PAGE
from .console import SPELT_OUT

_M_TRIM_THRESHOLD, _M_MMAP_THRESHOLD = -1, -3  # from malloc.h
_KEPT_BYTES = 64 << 20  # twice the greatest threshold that mallopt takes


def _epilog(words: Sequence[str]) -> str:
    kind, wants_help = next(filter(None, map(kind_named, words)), None), {"-h", "--help"} & set(words)
    if wants_help and words[0] == "choose":
        return commands.choice_keys_text()
    if wants_help and kind:
        return commands.keys_text(kind)
    return f"{commands.kinds_text()}\n\nA kind's keys: gearcad new KIND --help"


def _parser(words: Sequence[str]) -> argparse.ArgumentParser:
    style: dict[str, Any] = {
        "epilog": _epilog(words).replace("%", "%%"),
        "formatter_class": argparse.RawDescriptionHelpFormatter,
        "allow_abbrev": False,
    }
    parser = argparse.ArgumentParser("gearcad", description="Gear parameters in, measured CAD files out.", **style)
    parser.add_argument("--version", action="version", version=f"gearcad {__version__}")
    group = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)

    def command(name: str, summary: str) -> argparse.ArgumentParser:
        return group.add_parser(name, help=summary, description=summary, **style)

    new = command("new", "write a commented design file, or list the kinds")
    new.add_argument("kind", metavar="KIND", nargs="?")
    new.add_argument("file", metavar="FILE", nargs="?", help="default: KIND.toml")
    choose = command("choose", "size every kind of reducer for one job, and list them side by side")
    check = command("check", "print the data sheet, dimensions, limits and warnings; write nothing")
    build = command("build", "write the files, read them back and measure them")
    for sub in (check, build):
        sub.add_argument("design", metavar="DESIGN", help="a TOML file, a report.json, or a kind's name")
        sub.add_argument("--keep-sizes", action="store_true", help="keep all that the file chose, while keys change")
    batch = command("batch", "build one design for each row of a table")
    batch.add_argument("table", metavar="TABLE", help="a CSV or xlsx file, with a key at the head of each column")
    batch.add_argument("--quick", action="store_true", help="leave out of each report what its files do not need")
    batch.add_argument("--jobs", type=int, metavar="N", help="rows to build at once; default: one for each core")
    for sub in (new, choose, check, build, batch):
        sub.add_argument(
            "keys",
            metavar="key=value",
            nargs="*",
            default=[],
            help="sets a key; key=auto leaves it to gearcad" + "; start:end:step compares" * (sub is check),
        )
        sub.add_argument("--duty", metavar="LOG", help="a CSV file of time, torque and speed, which sets the duty")
    choose.add_argument("--by", choices=ORDERS, default="mass", help="what ranks them; default: mass")
    choose.add_argument("--json", action="store_true", help="print a list of their reports, the best first")
    choose.add_argument("-o", "--output", metavar="DIR", help=f"write {PAGE} there, with their sections to one scale")
    check.add_argument("-v", "--verbose", action="store_true", help="print the long tables too")
    check.add_argument("--json", action="store_true", help="print the report as JSON")
    for sub, default in ((build, "output/<design name>"), (batch, "output")):
        sub.add_argument("-o", "--output", metavar="DIR", help=f"default: {default}")
        sub.add_argument("--formats", metavar="LIST", help=f"any of {','.join(FORMATS)}; default: up to html")
        sub.add_argument("--parts", metavar="LIST", help="such as disc,pin_wheel,assembly; default: all")
    serve = command("serve", "open the design page, on 127.0.0.1")
    serve.add_argument("--port", type=int, default=8642, metavar="N", help="default: 8642; 0 takes any free port")
    serve.add_argument("--no-browser", action="store_true", help="only print the address")
    return parser


def _run(words: Sequence[str], own_process: bool) -> int:
    parser = _parser(words)
    arguments, rest = parser.parse_known_args(words or ["--help"])
    # argparse stops collecting key=value words at the first option.
    if stray := [word for word in rest if word.startswith("-") or "keys" not in arguments]:
        parser.error(f"unrecognized arguments: {' '.join(stray)}. Design keys are written key=value, without dashes.")
    if rest:
        arguments.keys = [*arguments.keys, *rest]
    arguments.own_process = own_process
    status = getattr(commands, arguments.command)(arguments)
    sys.stdout.flush()
    return status


def _end_at_once(statuses: Sequence[int]) -> None:
    """Taking the kernel's objects apart one by one would add a tenth to a build's time."""
    for status in statuses:
        with suppress(OSError, ValueError):
            sys.stdout.flush()
            sys.stderr.flush()
        os._exit(status)


def _keep_freed_memory() -> None:
    """glibc would hand each large array back to the system, and fetching the next takes a twentieth of a build."""
    if sys.platform == "linux" and (mallopt := getattr(ctypes.CDLL(None), "mallopt", None)):
        mallopt(_M_MMAP_THRESHOLD, _KEPT_BYTES // 2)
        mallopt(_M_TRIM_THRESHOLD, _KEPT_BYTES)


def main(words: Sequence[str] | None = None) -> int:
    """Without `words`, it runs the command line of a process that is gearcad's own."""
    if words is not None:
        return _status_of(words)
    statuses: list[int] = []
    atexit.register(_end_at_once, statuses)  # before any library's own handler, so that it runs after those
    statuses.append(_status_of(None))
    return statuses[0]


def _status_of(words: Sequence[str] | None) -> int:
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors=SPELT_OUT)
    if words is None:
        signal.signal(signal.SIGTERM, signal.default_int_handler)  # so that a killed build cleans up too
        if hasattr(signal, "SIGCHLD"):  # if the parent ignores it, so does this process, and cannot wait for its own
            signal.signal(signal.SIGCHLD, signal.SIG_DFL)
        gc.set_threshold(50_000)  # DXF tags are many and short-lived
        _keep_freed_memory()
    try:
        return _run(sys.argv[1:] if words is None else words, words is None)
    except GearcadError as error:
        print(f"gearcad: {error}", file=sys.stderr)
        return 2 if isinstance(error, UsageError) else 1
    except KeyboardInterrupt:
        print("gearcad: interrupted. No partial file is left.", file=sys.stderr)
        return 130
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 0
    except Exception as error:
        if os.environ.get("GEARCAD_TRACEBACK"):
            raise
        if lacks_memory(error):
            print(f"gearcad: there is too little memory. {MORE_MEMORY}", file=sys.stderr)
            return 1
        advice = "Please report it with the design; GEARCAD_TRACEBACK=1 shows where it happened."
        print(f"gearcad: a fault in gearcad itself ({type(error).__name__}: {error}). {advice}", file=sys.stderr)
        return 1
