"""Prints a benchmark's results as Markdown, ready for the docs."""

from spacy_hindi_hmm.analysis._page import Table
from spacy_hindi_hmm.analysis.views._text_tables import as_markdown


def print_table(title, header, rows):
    print(as_markdown(Table(title, header, rows)), end="\n\n", flush=True)


def percent(hits):
    return f"{100 * sum(hits) / len(hits):.2f}" if len(hits) else "-"
