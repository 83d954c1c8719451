"""Where the results of evaluate, compare, tune and curve go: stdout, a plot and a report."""

import json
import re
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Any

import typer

from .._errors import ConfigError
from ..analysis._page import Page, Table
from ..analysis.views._plots import IMAGE_FORMATS, draw, require_matplotlib
from ..analysis.views._report import render_report
from ..analysis.views._text_tables import as_markdown, as_text
from ..corpus._output import open_binary_output, refuse_clobbering, refuse_other_content
from ..corpus._source import is_stdio
from ._messages import warn

MarkdownOption = Annotated[bool, typer.Option("--markdown", help="Print the tables as Markdown.")]
ReportOption = Annotated[
    Path | None,
    typer.Option("--report", metavar="FILE.html", help="Also write one self-contained page."),
]
PlotOption = Annotated[
    Path | None,
    typer.Option("--plot", metavar="FILE", help="Also draw the plot, as .svg, .png or .pdf."),
]


def refuse_other_than_page(path: Path | None) -> None:
    """`--html notes.txt` must not cost the notes."""
    if path and path.suffix.lower() not in (".html", ".htm"):
        refuse_other_content(path, re.compile(rb"\s*<!DOCTYPE html"), "a page")


def _check_files(outputs: Sequence[Path | None], inputs: Sequence[Path]) -> None:
    """Refuse, before the long work and not after it, files that could not or should not be made."""
    files = [path for path in outputs if path]
    for number, path in enumerate(files):
        if is_stdio(path):
            raise ConfigError("The tables go to stdout, so name a file in place of -.")
        if path.is_dir():
            raise ConfigError(f"{path}: this is a folder. Name a file to write.")
        if path.resolve() in map(Path.resolve, files[:number]):
            raise ConfigError(f"{path} is named for two outputs. Give each its own file.")
        refuse_clobbering(path, inputs)


@dataclass(frozen=True)
class Outputs:
    as_json: bool
    markdown: bool
    report: Path | None
    plot: Path | None = None

    def check(self, arguments: Sequence[str | Path | None], *others: Path | None) -> None:
        """Any of `arguments` that names a file is an input; `others` are further outputs."""
        if self.as_json and self.markdown:
            raise ConfigError("Give either --json or --markdown, not both.")
        inputs = [Path(it) for it in arguments if it and (is_stdio(it) or Path(it).exists())]
        if sum(map(is_stdio, inputs)) > 1:
            raise ConfigError("Stdin can be read only once. Name a file in place of one -.")
        _check_files([self.report, self.plot, *others], inputs)
        refuse_other_than_page(self.report)
        if self.plot:
            if _image_format(self.plot) not in IMAGE_FORMATS:
                endings = ", ".join(f".{format}" for format in IMAGE_FORMATS)
                raise ConfigError(f"{self.plot}: a plot's name must end in one of {endings}.")
            require_matplotlib()

    def write(self, fields: dict[str, Any], page: Page, printed_too: Sequence[Table] = ()) -> None:
        """The files are made even if stdout is a closed pipe, and the tables printed even if the
        files cannot be made."""
        try:
            self._write_files(page)
        finally:
            if self.as_json:
                print(json.dumps(fields, ensure_ascii=False))
            else:
                tables = [*page.tables, *printed_too]
                print("\n\n".join(map(as_markdown if self.markdown else as_text, tables)))

    def _write_files(self, page: Page) -> None:
        if self.plot:
            with open_binary_output(self.plot) as stream:
                stream.write(draw(page.panels, _image_format(self.plot)))
        if self.report:
            try:
                if page.panels:
                    require_matplotlib()
            except ConfigError as error:
                warn(f"The report has no plot. {error}")
            with open_binary_output(self.report) as stream:
                # A file's name may hold bytes that are not UTF-8.
                stream.write(render_report(page).encode(errors="backslashreplace"))


def _image_format(path: Path) -> str:
    return path.suffix.lower().removeprefix(".")
