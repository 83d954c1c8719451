"""`hindi-hmm shards`: tags a folder of files, or trains on one, on a Dask cluster."""

from dataclasses import astuple
from operator import getitem
from pathlib import Path
from typing import Annotated, Any

import typer

from ..._errors import CorpusError
from ..._files import remove_drafts
from ...batch._cluster import import_distributed, open_client, result_of, wait_for
from ...batch._shard_counting import FAN_IN, SAMPLE_WORDS, CountJob, Sum, add_sums, count_shard
from ...batch._shard_folders import RECORD_NAME, list_shards, plan_outputs, record_end, record_run
from ...batch._shard_reports import gather
from ...batch._shard_tagging import PackedPipeline, TagJob, tag_shard
from ...corpus._decoding import codec_name
from ...corpus._reading import ReadOptions
from ...corpus._source import is_stdio
from ...model._recipe import Recipe
from ...pipeline._loading import pipeline_for
from ...training._estimation import estimate
from ...training._training import hindi_rules, train_model
from .._messages import fail, note, report_columns, report_repairs, warn_of_files
from .._method_options import (
    CodeOption,
    MethodOption,
    SetOption,
    import_code,
    progress,
    resolve_method,
)
from .._options import (
    JsonOption,
    ModelOption,
    OutputFormatOption,
    TokenizedOption,
    reads_corpora,
    reads_input,
)
from .._train_input import read_constraints, read_pos_map
from .._train_output import card_of, check_output, save_and_report

_MAX_LISTED_FAILURES = 20

shards = typer.Typer(help="Tag a folder of files, or train on one, on a Dask cluster.")

FolderArgument = Annotated[
    Path, typer.Argument(metavar="IN_DIR", help="A folder; each file under it is a shard.")
]
SchedulerOption = Annotated[
    str | None,
    typer.Option(metavar="ADDRESS", help="A Dask scheduler to use instead of a local cluster."),
]
WorkersOption = Annotated[
    int | None,
    typer.Option(min=1, metavar="N", help="The local cluster's processes.  [default: one a core]"),
]


@shards.command()
@reads_input
def tag(
    folder: FolderArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="OUT_DIR", help="Where to write the shards.")
    ],
    scheduler: SchedulerOption = None,
    workers: WorkersOption = None,
    model: ModelOption = None,
    format: OutputFormatOption = None,
    tokenized: TokenizedOption = False,
    code: CodeOption = None,
    *,
    reading: ReadOptions,
) -> None:
    """Tag each shard into a file of its own; a rerun does only the missing ones."""
    _check_options(scheduler, workers, reading.encoding)
    if is_stdio(output):
        raise typer.BadParameter("shards go to a folder, and cannot be written to stdout.")
    targets = plan_outputs(folder, output, format)
    missing = {shard: target for shard, target in targets.items() if not target.is_file()}
    done = {shard: target for shard, target in targets.items() if shard not in missing}
    pipeline = PackedPipeline.of(model, code)
    settings = {
        "model": pipeline.model_digest,
        "--format": format,
        "--tokenized": tokenized,
        "--input-format": reading.format,
        "--encoding": reading.encoding and codec_name(reading.encoding),
        "choice of columns": str(astuple(reading.choices)),
    }
    record_run(output, settings, targets.values())
    _warn_of_changes(done)
    record = output.absolute() / RECORD_NAME
    job = TagJob(pipeline, record, format, tokenized, reading)
    remove_drafts([record, *targets.values()])
    if missing:
        try:
            with open_client(scheduler, workers, len(missing)) as client:
                _tag_on(client, job, missing)
        finally:
            remove_drafts(missing.values())
    earlier = f"; {len(done):,} had been done before" if done else ""
    print(f"Tagged {_count_of_shards(len(missing))} into {output}{earlier}.")


def _tag_on(client: Any, job: TagJob, targets: dict[Path, Path]) -> None:
    # As a task's result the model is sent once, and unlike scattered data it outlives any worker.
    shared = client.submit(getitem, [job], 0, pure=False)
    reports = {
        shard: client.submit(tag_shard, shared, shard, target, pure=False)
        for shard, target in targets.items()
    }
    wait_for(client, list(reports.values()), "Tagging")
    record_end(job.record.parent)
    _announce(reports, "the others are kept, and a rerun does only what is missing.")


def _warn_of_changes(done: dict[Path, Path]) -> None:
    changed = (
        shard for shard, target in done.items() if shard.stat().st_mtime > target.stat().st_mtime
    )
    advice = "it is newer than its output. Delete that to tag it again."
    warn_of_files(dict.fromkeys(map(str, changed), advice))


@shards.command()
@reads_corpora
def train(
    folder: FolderArgument,
    output: Annotated[
        Path, typer.Option("--output", "-o", metavar="DIR", help="Where to save the pipeline.")
    ],
    scheduler: SchedulerOption = None,
    workers: WorkersOption = None,
    method: MethodOption = "default",
    settings: SetOption = None,
    pos_map: Annotated[Path | None, typer.Option(metavar="FILE", help="As in `train`.")] = None,
    lexicon: Annotated[Path | None, typer.Option(metavar="FILE", help="As in `train`.")] = None,
    rules: Annotated[Path | None, typer.Option(metavar="FILE", help="As in `train`.")] = None,
    license: Annotated[str, typer.Option(metavar="NAME", help="As in `train`.")] = "",
    source: Annotated[list[str] | None, typer.Option(metavar="NAME", help="As in `train`.")] = None,
    code: CodeOption = None,
    as_json: JsonOption = False,
    *,
    reading: ReadOptions,
) -> None:
    """Count each shard, sum the counts, and save them as a spaCy pipeline."""
    _check_options(scheduler, workers, reading.encoding)
    check_output(output)
    paths = list_shards(folder)
    # What these hold is checked against the corpus's tags, but a wrong name should not wait.
    for path in filter(None, (pos_map, lexicon, rules)):
        if not is_stdio(path):
            path.stat()
    import_code(code)
    chosen = resolve_method(method, settings)
    learns = bool(chosen.learners())
    sample_words = SAMPLE_WORDS if learns else 0
    job = CountJob(folder.absolute(), sample_words, reading)
    with open_client(scheduler, workers, len(paths)) as client:
        total = _count_on(client, job, paths)
    if not total.tagged_words:
        raise CorpusError(f"{folder}: there are no tagged words to read.")

    tag_pos = read_pos_map(pos_map, total.counts.labels)
    constraints = read_constraints(lexicon, rules, total.counts.labels)
    learnt = {}
    if learns:
        if total.sampled_words < total.words:
            note(f"Learning from a sample of {total.sampled_words:,} words; the counts are of all.")
        learnt = dict(
            train_model(total.sample(), chosen, pos_map=tag_pos, progress=progress).recipe.learnt
        )
    card = card_of(license, source)
    model = estimate(
        Recipe.of(total.counts, chosen, hindi_rules(), learnt, tag_pos, constraints, card)
    )
    save_and_report(pipeline_for(model), output, total.sentences, total.tagged_words, as_json)


def _count_on(client: Any, job: CountJob, paths: list[Path]) -> Sum:
    reports, sums = {}, []
    for number, path in enumerate(paths):
        # No future is kept of a shard's counts, so Dask frees them once they are in a sum.
        counted = client.submit(count_shard, job, number, path, pure=False)
        sums.append(client.submit(getitem, counted, 0, priority=1))
        reports[path] = client.submit(getitem, counted, 1, priority=1)
    while len(sums) > 1:
        groups = [sums[first : first + FAN_IN] for first in range(0, len(sums), FAN_IN)]
        sums = [client.submit(add_sums, group, job.sample_words, priority=1) for group in groups]
    wait_for(client, list(reports.values()), "Counting")
    _announce(reports, "no model was saved.")
    return result_of(sums[0], job.folder)


def _announce(futures: dict[Path, Any], consequence: str) -> None:
    """Print the reports that these futures hold; raise, with `consequence`, if a shard failed."""
    report, errors = gather(futures)
    report_columns(report.repairs)
    report_repairs(report.repairs)
    warn_of_files(report.warnings)
    if errors:
        *earlier, last = list(dict.fromkeys(errors))[:_MAX_LISTED_FAILURES]
        for message in earlier:
            fail(message)
        raise CorpusError(f"{last} {_count_of_shards(len(errors))} failed; {consequence}")


def _count_of_shards(number: int) -> str:
    return f"{number:,} shard{'' if number == 1 else 's'}"


def _check_options(scheduler: str | None, workers: int | None, encoding: str | None) -> None:
    if scheduler is not None and workers is not None:
        raise typer.BadParameter("--workers is for a local cluster; --scheduler has its own.")
    if scheduler is not None and not scheduler.strip():
        raise typer.BadParameter("--scheduler is empty. Give an address, as tcp://HOST:PORT.")
    if encoding:
        codec_name(encoding)
    import_distributed()
