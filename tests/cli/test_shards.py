import gzip
import json
import os
import shutil
import socket
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress
from pathlib import Path

import pytest

from spacy_hindi_hmm.batch import _cluster
from spacy_hindi_hmm.cli._main import run
from spacy_hindi_hmm.cli.commands import _shards
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.counts._counts import count_sentences
from spacy_hindi_hmm.pipeline._loading import find_tagger, load

distributed = pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")

LINE = "वहाँ {} लोग थे। हम गए।\n"
CONLLU = "1\tवह\t_\t_\t_\t_\t2\tnsubj\t_\t_\n2\tआया\t_\t_\t_\t_\t0\troot\t_\t_\n\n"
OWN_PART = """
from dataclasses import dataclass
from spacy_hindi_hmm import register_part

@register_part("shards-idle.v1")
@dataclass(frozen=True)
class Idle:
    def rescorer(self, engine, learnt):
        return lambda lattice: None
"""


def start_cluster(workers, threads):
    return distributed.LocalCluster(
        n_workers=workers,
        threads_per_worker=threads,
        host="127.0.0.1",
        dashboard_address=None,
        scheduler_kwargs={"dashboard_address": "127.0.0.1:0"},
    )


@pytest.fixture(scope="module")
def client():
    with start_cluster(2, 2) as cluster, distributed.Client(cluster, set_as_default=False) as own:
        yield own


@pytest.fixture
def shards(cli, client):
    """Run `hindi-hmm shards …` on the tests' own scheduler."""
    return lambda *arguments: cli("shards", *arguments, "--scheduler", client.scheduler.address)


@pytest.fixture
def texts(tmp_path, examples):
    raw = (examples / "raw.txt").read_text("utf-8")
    files = {
        "a.txt": raw.encode(),
        "empty.txt": b"",
        "news/b.txt.gz": gzip.compress(LINE.format(2).encode()),
        "news/2020/c.conllu": CONLLU.encode(),
        "part.001": raw.replace("\n", "\r\n").encode("utf-16"),
    }
    return write_folder(tmp_path / "in", files)


@pytest.fixture
def corpus(tmp_path, examples):
    """More shards than are summed at once, with a tag that only one of them has."""
    lines = (examples / "train.txt").read_bytes().splitlines(keepends=True)
    files = {f"{n % 3}/{n}.txt": b"".join(lines[n::10]) for n in range(10)}
    files["empty.txt"] = b""
    files["noisy.gz"] = gzip.compress("अरे/RARE वह आया/VM\n".encode())
    return write_folder(tmp_path / "corpus", files)


def write_folder(folder, files):
    for name, data in files.items():
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_bytes(data)
    return folder


def read_folder(folder):
    files = (
        path for path in folder.rglob("*") if path.is_file() and path.name != _shards.RECORD_NAME
    )
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in files}


def tagged_by_one_process(cli, folder, *options):
    output = folder.with_name("expected")
    for name in read_folder(folder):
        assert cli("tag", folder / name, "-o", output / name, *options).code == 0
    return read_folder(output)


def model_in(folder):
    return find_tagger(load(folder)).model


def wait_until(find):
    deadline = time.monotonic() + 120
    while not (found := find()):
        assert time.monotonic() < deadline
        time.sleep(0.02)
    return found


def test_local_cluster_gives_the_output_of_one_process_and_listens_only_on_loopback(
    cli, texts, tmp_path, monkeypatch
):
    hosts, wait_for = set(), _shards.wait_for

    def note_hosts(*arguments):
        for process in [psutil.Process(), *psutil.Process().children(recursive=True)]:
            hosts.update(c.laddr.ip for c in process.net_connections() if c.status == "LISTEN")
        wait_for(*arguments)

    monkeypatch.setattr(_shards, "wait_for", note_hosts)
    result = cli("shards", "tag", texts, "-o", tmp_path / "out", "--workers", 2)
    assert result == (0, f"Tagged 5 shards into {tmp_path / 'out'}.\n", "")
    assert read_folder(tmp_path / "out") == tagged_by_one_process(cli, texts)
    assert hosts == {"127.0.0.1"}


def test_relative_paths_and_options_reach_workers_and_the_format_names_the_files(
    cli, shards, texts, monkeypatch
):
    monkeypatch.chdir(texts.parent)
    options = ["--format", "jsonl", "--tokenized"]
    assert shards("tag", "in", "-o", "out", *options).code == 0
    expected = tagged_by_one_process(cli, texts, *options)
    assert read_folder(texts.parent / "out") == {
        "a.jsonl": expected["a.txt"],
        "empty.jsonl": b"",
        "news/b.jsonl.gz": expected["news/b.txt.gz"],
        "news/2020/c.jsonl": expected["news/2020/c.conllu"],
        "part.001.jsonl": expected["part.001"],
    }


def test_rerun_does_only_the_missing_shards_and_removes_their_drafts(shards, texts, tmp_path):
    out = tmp_path / "out"
    shards("tag", texts, "-o", out)
    users_own = {"a.txt": b"corrected", ".notes.0123abcd.partial": b"mine"}
    expected = read_folder(write_folder(out, users_own))
    (out / "news/b.txt.gz").rename(out / "news/.b.txt.gz.0123abcd.partial")
    assert "1 shard into" in shards("tag", texts, "-o", out).out
    assert read_folder(out) == expected
    os.utime(texts / "a.txt", (time.time() + 60,) * 2)
    code, printed, err = shards("tag", texts, "-o", out)
    assert (code, printed) == (0, f"Tagged 0 shards into {out}; 5 had been done before.\n")
    assert "a.txt: it is newer than its output" in err
    assert "different --tokenized" in shards("tag", texts, "-o", out, "--tokenized").error


def test_bad_shard_is_named_with_its_line_and_the_good_ones_are_kept(cli, shards, texts, tmp_path):
    good = tagged_by_one_process(cli, texts)
    (texts / "bad.txt").write_bytes(LINE.encode() * 3000 + b"caf\xe9\n")
    error = shards("tag", texts, "-o", tmp_path / "out").error
    assert f"{texts / 'bad.txt'}, line 3001: byte 0xE9" in error
    assert read_folder(tmp_path / "out") == good
    (texts / "bad.txt").write_text(LINE, "utf-8")
    assert "1 shard into" in shards("tag", texts, "-o", tmp_path / "out").out


def test_model_and_code_reach_workers_that_cannot_see_their_files(
    cli, shards, texts, tmp_path, monkeypatch
):
    home = write_folder(tmp_path / "home", {"part.py": OWN_PART.encode()})
    code = ["--code", home / "part.py"]
    own = ["--method", "hmm", "--set", "rescorer=shards-idle", *code]
    assert cli("train", "-", "-o", home / "m", *own, stdin="वह/AA आया/BB ।/CC\n").code == 0
    expected = tagged_by_one_process(cli, texts, "--model", home / "m", *code)

    def open_client(*arguments):
        shutil.rmtree(home)
        return _cluster.open_client(*arguments)

    monkeypatch.setattr(_shards, "open_client", open_client)
    assert shards("tag", texts, "-o", tmp_path / "out", "--model", home / "m", *code).code == 0
    assert read_folder(tmp_path / "out") == expected
    assert "different model" in shards("tag", texts, "-o", tmp_path / "out").error


def test_workers_that_cannot_see_the_output_folder_say_so(shards, texts, tmp_path, monkeypatch):
    def open_client(*arguments):
        shutil.rmtree(tmp_path / "out")
        return _cluster.open_client(*arguments)

    monkeypatch.setattr(_shards, "open_client", open_client)
    assert "a worker cannot see it" in shards("tag", texts, "-o", tmp_path / "out").error
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("method", ["hmm", "default"])
def test_trained_pipeline_has_the_bytes_of_one_process(cli, shards, corpus, tmp_path, method):
    (tmp_path / "lexicon.txt").write_text("अरे RARE\n", "utf-8")
    options = ["-o", tmp_path / "m", "--method", method, "--license", "MIT", "--json"]
    options += ["--lexicon", tmp_path / "lexicon.txt"]
    alone, expected = cli("train", corpus, *options), read_folder(tmp_path / "m")
    shutil.rmtree(tmp_path / "m")
    assert shards("train", corpus, *options) == alone
    assert "noisy.gz, line 1" in alone.err
    assert read_folder(tmp_path / "m") == expected


def test_large_corpus_is_learnt_from_a_fixed_sample_and_counted_whole(
    shards, corpus, tmp_path, monkeypatch
):
    pytest.importorskip("sklearn")
    monkeypatch.setattr(_shards, "SAMPLE_WORDS", 100)
    moved = shutil.copytree(corpus, tmp_path / "moved")
    for folder, name in ((corpus, "first"), (moved, "second")):
        result = shards("train", folder, "-o", tmp_path / name, "--method", "decision-tree")
        assert "from a sample" in result.err
    assert read_folder(tmp_path / "first") == read_folder(tmp_path / "second")
    model = model_in(tmp_path / "first")
    assert model.counts == count_sentences(read_corpus(corpus))
    assert model.recipe.learnt


def test_bad_shards_are_all_named_and_no_model_is_saved(shards, corpus, tmp_path):
    (corpus / "notes.txt").write_text(LINE, "utf-8")
    code, _, err = shards("train", corpus, "-o", tmp_path / "m", "--strict")
    first, second = err.splitlines()
    assert (code, (tmp_path / "m").exists()) == (1, False)
    assert "noisy.gz, line 1" in first
    assert "notes.txt: no tags" in second
    assert "2 shards failed" in second


def test_folder_with_no_tagged_word_is_refused(shards, tmp_path):
    folder = write_folder(tmp_path / "in", {"empty.txt": b""})
    assert "no tagged words" in shards("train", folder, "-o", tmp_path / "m").error


def run_ending_a_worker(client, command, folder, output, data, *options):
    """Add a shard that is a pipe, feed it half of `data`, and kill the worker that is reading it.

    Whichever worker then takes the shard finds a plain file with all of `data`.
    """
    pipe, whole = folder / "slow.txt", folder.with_name("whole")
    os.mkfifo(pipe)
    whole.write_bytes(data)
    pids = client.run(os.getpid).values()

    def reader():
        for pid in pids:
            for file in Path(f"/proc/{pid}/fd").iterdir():
                with suppress(FileNotFoundError):  # closed meanwhile
                    if file.samefile(pipe):
                        return psutil.Process(pid)

    arguments = [command, folder, "-o", output, "--scheduler", client.scheduler.address, *options]
    with ThreadPoolExecutor(1) as pool:
        status = pool.submit(run, ["shards", *map(str, arguments)])
        with pipe.open("wb", buffering=0) as stream:
            stream.write(data[: len(data) // 2])
            worker = wait_until(reader)
            if command == "tag":
                wait_until(lambda: any(d.stat().st_size for d in output.glob(".slow.txt.*")))
                assert not (output / "slow.txt").exists()
            whole.replace(pipe)
            assert not status.done()
            worker.kill()
            wait_until(lambda: not worker.is_running())
        assert status.result() == 0
    client.wait_for_workers(2)


@pytest.mark.skipif(sys.platform != "linux", reason="finds the worker through /proc")
def test_ending_a_worker_midway_loses_and_repeats_no_text(cli, client, texts, tmp_path):
    data = "".join(map(LINE.format, range(10_000))).encode()
    run_ending_a_worker(client, "tag", texts, tmp_path / "out", data)
    assert read_folder(tmp_path / "out") == tagged_by_one_process(cli, texts)


@pytest.mark.skipif(sys.platform != "linux", reason="finds the worker through /proc")
def test_ending_a_worker_midway_loses_and_repeats_no_count(client, corpus, tmp_path):
    data = "".join(f"{n}/QC लोग/NN थे/VM\n" for n in range(10_000)).encode()
    run_ending_a_worker(client, "train", corpus, tmp_path / "m", data, "--method", "hmm")
    assert model_in(tmp_path / "m").counts == count_sentences(read_corpus(corpus))


@pytest.mark.parametrize(("scheme", "listens"), [("tcp", False), ("tcp", True), ("http", False)])
def test_address_with_no_scheduler_is_one_line(cli, corpus, monkeypatch, scheme, listens):
    monkeypatch.setattr(_cluster, "_CONNECT_SECONDS", 0.5)
    monkeypatch.chdir(corpus.parent)
    with socket.socket() as own:
        own.bind(("127.0.0.1", 0))
        if listens:
            own.listen()
        address = f"{scheme}://127.0.0.1:{own.getsockname()[1]}"
        error = cli("shards", "train", corpus, "-o", "m", "--scheduler", address).error
    assert f"{address}: cannot reach" in error


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["in", "-o", "in"], "among the shards"),
        (["in", "-o", "in/tagged"], "among the shards"),
        (["in", "-o", "in/a.txt"], "not a folder"),
        (["in/a.txt", "-o", "out"], "not a folder"),
        (["none", "-o", "out"], "no such folder"),
        (["in", "-o", "-"], "stdout"),
        (["in", "-o", "out", "--format", "conllu"], "would both be"),
        (["in", "-o", "out", "--model", "none"], "does not exist"),
        (["in", "-o", "out", "--encoding", "none"], "not a text encoding"),
        (["in", "-o", "out", "--workers", 2, "--scheduler", ""], "--workers"),
        (["in", "-o", "out", "--scheduler", ""], "--scheduler"),
    ],
)
def test_mistake_is_refused_before_anything_is_written(cli, texts, monkeypatch, arguments, cause):
    monkeypatch.chdir(texts.parent)
    (texts / "a.jsonl").write_text(json.dumps({"text": LINE}), "utf-8")
    before = sorted(texts.parent.rglob("*"))
    assert cause in cli("shards", "tag", *arguments).error
    assert sorted(texts.parent.rglob("*")) == before


def test_missing_dask_says_what_to_install(cli, texts, tmp_path, monkeypatch):
    monkeypatch.setitem(sys.modules, "distributed", None)
    assert "dask[distributed]" in cli("shards", "tag", texts, "-o", tmp_path / "out").error
