"""The `hindi-hmm` command: loads the subcommand, and turns each mistake into one line."""

import importlib
import io
import os
import signal
import sys
import warnings
from collections.abc import Sequence
from typing import Annotated, Any, NoReturn

import typer

from .._errors import HindiHmmError
from ._messages import PROGRAM, fail, warn

# Each is the function or the Typer app NAME in the module `commands._NAME`.
# Its line of help is here, since importing a command can take a second.
COMMANDS = {
    "tag": "Tag text, or fill in the tags of a corpus.",
    "train": "Train a tagger, and save it as a spaCy pipeline.",
    "evaluate": "Score a model, a method or a tagged file on a corpus.",
    "convert": "Write corpora again in another format.",
    "inspect": "Show a corpus's format, size, tags and faults.",
    "explain": "Show why each word gets its tag.",
    "review": "Write the least certain sentences, to correct.",
    "update": "Add corrected sentences to a model.",
    "compare": "Train several methods, and rank them.",
    "tune": "Sweep a method's constants, and keep the best.",
    "curve": "Show how accuracy grows with the corpus.",
    "tables": "Write a model's probabilities as CSV.",
    "sample": "Draw tagged sentences from a model.",
    "shards": "Tag a folder, or train on one, on a Dask cluster.",
}
_FAILED = 1
_MISUSED = 2
_STDERR = 2
# The shell's convention for a command ended by a signal is this plus the signal's number.
_SIGNALLED = 128
# Typer raises Click's errors, or in newer versions those of its own copy of Click.
_CommandLineError: Any = next(
    base for base in typer.BadParameter.__mro__ if base.__name__ == "ClickException"
)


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
            signal.signal(number, lambda number, _: sys.exit(_SIGNALLED + number))
    status = run(sys.argv[1:])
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
            _invoke(list(arguments) or ["--help"])
        sys.stdout.flush()
    except typer.Exit as exit:
        return exit.exit_code
    except BrokenPipeError:
        # The reader has all it wants, as `head` does.
        return 0
    except (KeyboardInterrupt, typer.Abort):
        return _SIGNALLED + signal.SIGINT
    except _CommandLineError as error:
        context = getattr(error, "ctx", None)
        command = context.command_path if context else PROGRAM
        fail(f"{error.format_message()} See `{command} --help`.")
        return _MISUSED
    except HindiHmmError as error:
        fail(str(error))
        return _FAILED
    except OSError as error:
        fail(f"{error.filename}: {error.strerror}." if error.filename else str(error))
        return _FAILED
    except MemoryError:
        fail("out of memory. Try a smaller input.")
        return _FAILED
    return 0


def _invoke(arguments: list[str]) -> None:
    app = typer.Typer(
        add_completion=False,
        rich_markup_mode=None,
        context_settings={"help_option_names": ["-h", "--help"]},
    )
    app.callback()(_program)
    wanted = next((argument for argument in arguments if not argument.startswith("-")), None)
    for name, summary in COMMANDS.items():
        if name != wanted:
            app.command(name, help=summary)(lambda: None)
            continue
        command = getattr(importlib.import_module(f"{__package__}.commands._{name}"), name)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(command)
    group = typer.main.get_command(app)
    with group.make_context(PROGRAM, arguments) as context:
        group.invoke(context)


def _print_version(wanted: bool) -> None:
    if wanted:
        from importlib.metadata import version

        print(PROGRAM, version("spacy-hindi-hmm"))
        raise typer.Exit


def _program(
    version: Annotated[
        bool,
        typer.Option("--version", callback=_print_version, is_eager=True, help="Show the version."),
    ] = False,
) -> None:
    """Tag Hindi text with parts of speech, and train, score and study taggers."""
