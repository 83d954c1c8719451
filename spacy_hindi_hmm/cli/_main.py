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
COMMANDS = (
    "tag",
    "train",
    "evaluate",
    "convert",
    "inspect",
    "explain",
    "review",
    "update",
    "compare",
    "tune",
    "curve",
    "tables",
    "sample",
    "shards",
)
_FAILED = 1
_MISUSED = 2
# The shell's convention for a command ended by a signal is this plus the signal's number.
_SIGNALLED = 128
# Typer raises Click's errors, or in newer versions those of its own copy of Click.
_CommandLineError: Any = next(
    base for base in typer.BadParameter.__mro__ if base.__name__ == "ClickException"
)


def main() -> NoReturn:
    """Run as a process: UTF-8 whatever the locale, and clean up when terminated."""
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")
    if isinstance(sys.stderr, io.TextIOWrapper):
        sys.stderr.reconfigure(encoding="utf-8", errors="backslashreplace")
    signal.signal(signal.SIGTERM, lambda number, _: sys.exit(_SIGNALLED + number))
    status = run(sys.argv[1:])
    try:
        sys.stdout.flush()
    except OSError:
        # Or Python would try again as it exits, and complain.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    sys.exit(status)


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
    for name in _needed_commands(arguments[0]):
        command = getattr(importlib.import_module(f"{__package__}.commands._{name}"), name)
        if isinstance(command, typer.Typer):
            app.add_typer(command, name=name)
        else:
            app.command(name)(command)
    group = typer.main.get_command(app)
    with group.make_context(PROGRAM, arguments) as context:
        group.invoke(context)


def _needed_commands(first_argument: str) -> Sequence[str]:
    """Importing a command can take a second, so only help and misspellings load them all."""
    if first_argument in COMMANDS:
        return [first_argument]
    return [] if first_argument == "--version" else COMMANDS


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
