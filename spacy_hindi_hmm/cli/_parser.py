"""Parses a command line with Typer, and runs its subcommand."""

import importlib
import signal
from typing import Annotated, Any

import typer

from ._messages import MISUSED, PROGRAM, SIGNALLED, fail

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
# Typer raises Click's errors, or in newer versions those of its own copy of Click.
_CommandLineError: Any = next(
    base for base in typer.BadParameter.__mro__ if base.__name__ == "ClickException"
)


def parse_and_run(arguments: list[str]) -> int:
    """Return the exit status."""
    try:
        _invoke(arguments)
    except typer.Exit as exit:
        return exit.exit_code
    except typer.Abort:
        return SIGNALLED + signal.SIGINT
    except _CommandLineError as error:
        context = getattr(error, "ctx", None)
        command = context.command_path if context else PROGRAM
        fail(f"{error.format_message()} See `{command} --help`.")
        return MISUSED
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
