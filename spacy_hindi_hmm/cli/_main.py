"""The `hindi-hmm` command: runs the subcommand, and turns each mistake into one line."""

import errno
import gc
import io
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from typing import Any, NoReturn

from .._errors import HindiHmmError
from ._messages import FAILED, SIGNALLED, fail, warn

_STDERR = 2


def main() -> NoReturn:
    """Run as a process: UTF-8 whatever the locale, and clean up when terminated."""
    _stand_in_for_closed_streams()
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")
    for name in ("SIGTERM", "SIGHUP"):
        # Windows has no hang-up, and `nohup` has chosen to ignore it.
        if (number := getattr(signal, name, None)) and signal.getsignal(number) != signal.SIG_IGN:
            signal.signal(number, lambda number, _: sys.exit(SIGNALLED + number))
    if sys.argv[1:2] == ["tag"]:
        # Tagging does no linear algebra, and idle BLAS threads slow the start.
        os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Imports make many objects and no garbage.
    gc.set_threshold(50_000)
    status = run(sys.argv[1:])
    gc.freeze()  # or Python would sweep them all once more as it exits
    try:
        sys.stdout.flush()
    except OSError:
        # Or Python would try again as it exits, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)


class _ClosedOutput(io.RawIOBase):
    def writable(self) -> bool:
        return True

    def write(self, data: Any) -> int:
        if data:
            raise OSError("stdout is closed, so the result cannot be printed.")
        return 0


def _stand_in_for_closed_streams() -> None:
    """Python has None for a stream that the shell closed, and gives its number to the next file."""
    if None in (sys.stdout, sys.stderr):
        while (descriptor := os.open(os.devnull, os.O_RDWR)) <= _STDERR:
            os.set_inheritable(descriptor, True)
        sys.stderr = sys.stderr or open(descriptor, "w", encoding="utf-8")  # noqa: SIM115
        closed: Any = _ClosedOutput()
        sys.stdout = sys.stdout or io.TextIOWrapper(closed, "utf-8", write_through=True)


def run(arguments: Sequence[str]) -> int:
    """Run a command line and return its exit status."""
    try:
        with warnings.catch_warnings():
            warnings.showwarning = lambda message, *_, **__: warn(str(message))
            status = _dispatch(list(arguments) or ["--help"])
        sys.stdout.flush()
    except KeyboardInterrupt:
        return SIGNALLED + signal.SIGINT
    except HindiHmmError as error:
        fail(str(error))
        return FAILED
    except OSError as error:
        if _is_closed_pipe(error):
            return 0  # the reader has all it wants, as `head` does
        fail(f"{error.filename}: {error.strerror}." if error.filename else str(error))
        return FAILED
    except MemoryError:
        fail("out of memory. Try a smaller input.")
        return FAILED
    return status


def _is_closed_pipe(error: OSError) -> bool:
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL and not error.filename
    return on_windows or isinstance(error, BrokenPipeError)


def _dispatch(arguments: list[str]) -> int:
    if arguments[0] == "tag":
        from ._usual_tagging import usual_arguments

        if usual := usual_arguments(arguments[1:]):
            from ._tagging import tag_files

            tag_files(**usual)
            return 0
    from ._parser import parse_and_run

    return parse_and_run(arguments)
