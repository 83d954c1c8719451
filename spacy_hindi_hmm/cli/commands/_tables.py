"""`hindi-hmm tables`: writes a model's probabilities as CSV or JSON."""

import json
from contextlib import ExitStack
from enum import Enum
from pathlib import Path
from typing import Annotated

import typer

from ...analysis._probability_tables import emission_table, transition_matrix, transition_table
from ...corpus._output import open_output
from ...corpus._source import is_stdio
from ...corpus._spreadsheet import write_csv
from ...pipeline._loading import find_tagger, load
from .._method_options import CodeOption, import_code
from .._options import JsonOption, ModelOption

_FILE_SUFFIXES = (".csv", ".tsv", ".json", ".gz", ".txt", ".xlsx")


class TableName(str, Enum):
    TRANSITIONS = "transitions"
    EMISSIONS = "emissions"


_TABLES = {TableName.TRANSITIONS: transition_table, TableName.EMISSIONS: emission_table}


def tables(
    table: Annotated[
        TableName | None,
        typer.Argument(metavar="[TABLE]", help="transitions or emissions; both if left out."),
    ] = None,
    output: Annotated[
        Path | None,
        typer.Option(
            "--output", "-o", metavar="PATH", help="The file to write; for two CSVs, their folder."
        ),
    ] = None,
    model: ModelOption = None,
    matrix: Annotated[
        bool, typer.Option("--matrix", help="Give the transitions a column for each next state.")
    ] = False,
    code: CodeOption = None,
    as_json: JsonOption = False,
) -> None:
    """Write a model's transition and emission probabilities as CSV."""
    as_json = as_json or (output is not None and output.suffix.lower() == ".json")
    paths = {table: output} if table else dict.fromkeys(TableName, output)
    if not (table or as_json):
        if output is None or is_stdio(output) or output.suffix.lower() in _FILE_SUFFIXES:
            raise typer.BadParameter(
                "name a table (transitions or emissions), or give -o a folder for both."
            )
        paths = {name: output / f"{name.value}.csv" for name in TableName}
    import_code(code)
    makers = _TABLES | {TableName.TRANSITIONS: transition_matrix} if matrix else _TABLES
    loaded = find_tagger(load(model)).model
    if as_json:
        records = {name.value: makers[name](loaded).records() for name in paths}
        with open_output(output) as stream:
            print(json.dumps(records, ensure_ascii=False), file=stream)
        return
    with ExitStack() as stack:  # neither file appears unless both are written
        for name, path in paths.items():
            made = makers[name](loaded)
            delimiter = "\t" if path and ".tsv" in path.suffixes else ","
            stream = stack.enter_context(open_output(path))
            write_csv(stream, made.header, made.rows, delimiter=delimiter)
