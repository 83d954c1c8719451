"""`hindi-hmm compare`: several methods on one corpus, in one table."""

from functools import partial

from ...analysis._comparison import Comparison
from ...corpus._reading import ReadOptions
from .._lab_options import (
    FoldsOption,
    HeldOutOption,
    MethodsOption,
    SeedOption,
    read_splits,
    resolve_methods,
)
from .._lab_output import MarkdownOption, Outputs, PlotOption, ReportOption
from .._method_options import CodeOption, SetOption, import_code, progress
from .._options import (
    CorporaArgument,
    JsonOption,
    load_corpora,
    reads_corpora,
)


@reads_corpora
def compare(
    corpora: CorporaArgument,
    held_out: HeldOutOption = None,
    folds: FoldsOption = None,
    methods: MethodsOption = None,
    settings: SetOption = None,
    code: CodeOption = None,
    seed: SeedOption = 0,
    as_json: JsonOption = False,
    markdown: MarkdownOption = False,
    report: ReportOption = None,
    plot: PlotOption = None,
    *,
    reading: ReadOptions,
) -> None:
    """Train several methods on a corpus, and rank them by accuracy, with time and speed."""
    outputs = Outputs(as_json, markdown, report, plot)
    outputs.check([*corpora, *(held_out or ()), *(methods or ()), code])
    import_code(code)
    read = partial(load_corpora, reading=reading)
    splits, subject = read_splits(read, corpora, held_out, folds)
    comparison = Comparison(
        resolve_methods(methods, settings), splits, seed=seed, progress=progress
    )
    outputs.write(comparison.to_dict(), comparison.page(" ".join([subject, *(settings or ())])))
