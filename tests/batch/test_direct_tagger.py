"""The command makes no Doc, and writes byte for byte what a pipeline's Docs would give."""

import gzip
import os
import subprocess
import sys

import pytest
import spacy
from hypothesis import given
from hypothesis import strategies as st
from spacy.lang.hi import Hindi

from spacy_hindi_hmm import CorpusError, load
from spacy_hindi_hmm.batch._direct_tagger import find_direct_tagger
from spacy_hindi_hmm.batch._doc_tagger import DocTagger
from spacy_hindi_hmm.batch._tag_input import InputBatch, read_batches
from spacy_hindi_hmm.batch._tag_output import write_tagged
from spacy_hindi_hmm.corpus._formats import Format

ODD_LINES = "डॉ. झुमरी\u200b ने  कहा,\t“₹1999 दो।” झुमरी आई II वाह😀! a|b =1+1 IS_ALPHA\n\u200b\n। ।\n"
WORDS = "वह घर गया है खाना झुमरी ने । ? . I “ ” 12 😀 \u200b \u00a0 के. example.org".split(" ")  # noqa: SIM905


@pytest.fixture(scope="module")
def with_docs():
    nlp = load()
    nlp.__class__ = Hindi  # so that each component reads and writes the Docs
    return DocTagger(nlp)


@pytest.fixture(scope="module")
def direct():
    return find_direct_tagger(None)()


def written(tagger, path, format, output, jobs=1):
    write_tagged(read_batches(path), lambda: tagger, output, format, jobs, is_direct=True)
    return output.read_bytes()


@pytest.mark.parametrize("format", Format)
def test_every_format_is_the_same_by_both_paths(direct, with_docs, examples, format, tmp_path):
    path = tmp_path / "in.txt"
    path.write_text((examples / "raw.txt").read_text("utf-8") + ODD_LINES, "utf-8")
    ours, theirs = (written(it, path, format, tmp_path / "out") for it in (direct, with_docs))
    assert ours == theirs and len(ours) > 1000


def test_real_text_is_the_same_by_both_paths_and_with_threads(direct, with_docs, corpora, tmp_path):
    sources = sorted(corpora.parent.glob("text/*.gz")) or pytest.skip("there is no raw text")
    lines = [line for path in sources for line in gzip.open(path).readlines()[::100]]  # noqa: SIM115
    (path := tmp_path / "in.txt").write_bytes(b"".join(lines))
    for format, jobs in ((Format.SLASH, 3), (Format.CONLLU, 2)):
        ours = written(direct, path, format, tmp_path / "out", jobs)
        assert ours == written(with_docs, path, format, tmp_path / "out")


@pytest.mark.parametrize("format", [Format.CONLLU, Format.SSF, Format.CSV, Format.JSONL])
def test_sentences_are_numbered_alike_through_text_and_records(direct, with_docs, format, tmp_path):
    record = '{"id": "%s", "words": ["हम", "गए"]}\n'
    for name, text in enumerate(["वह आया। हम गए।\n", record % 1 + record % 6, "वे आए। " * 4]):
        (tmp_path / "in").mkdir(exist_ok=True)
        (tmp_path / "in" / str(name)).write_text(text, "utf-8")
    ours = written(direct, tmp_path / "in", format, tmp_path / "out", jobs=2)
    assert ours == written(with_docs, tmp_path / "in", format, tmp_path / "out")


def test_a_processor_without_avx2_writes_the_same(examples):
    command = [sys.executable, "-m", "spacy_hindi_hmm", "tag", examples / "raw.txt", "-f", "conllu"]
    plain = subprocess.check_output(command, env={**os.environ, "HINDI_HMM_NO_AVX2": "1"})
    assert plain == subprocess.check_output(command) and b"Gender=" in plain


@given(
    st.lists(st.lists(st.sampled_from([*WORDS, " ", " ", " "]), min_size=1), min_size=1, max_size=3)
)
def test_any_lines_give_the_same_sentences(direct, with_docs, pieces):
    lines = ["".join(each).strip() or "।" for each in pieces]
    assert direct.tag_lines(InputBatch(Format.TEXT, lines), True) == with_docs.tag_lines(
        InputBatch(Format.TEXT, lines), True
    )


def test_a_saved_pipeline_keeps_its_special_cases_and_settings(tmp_path):
    nlp = load(model="open", config={"components.hindi_hmm_morphologizer.verb_lemma": "stem"})
    nlp.tokenizer.add_special_case("घरगया", [{"ORTH": "घर"}, {"ORTH": "गया"}])
    nlp.to_disk(tmp_path)
    [sentence] = find_direct_tagger(tmp_path)().tag_lines(
        InputBatch(Format.TEXT, ["वह घरगया"]), True
    )
    assert (sentence.words, sentence.lemmas[2]) == (["वह", "घर", "गया"], "जा")


@pytest.mark.parametrize("change", ["tokenizer", "component", "disabled"])
def test_a_pipeline_with_other_parts_needs_docs(train, change, tmp_path):
    nlp = train(["वह/P"])
    if change != "tokenizer":
        nlp = spacy.blank(
            "hi", config={"nlp": {"tokenizer": {"@tokenizers": "hindi_hmm.Tokenizer.v1"}}}
        )
        nlp.add_pipe("hindi_hmm_tagger", source=train(["वह/P"]))
        nlp.add_pipe("merge_entities") if change == "component" else nlp.disable_pipe(
            "hindi_hmm_tagger"
        )
    nlp.to_disk(tmp_path)
    assert find_direct_tagger(tmp_path) is None


@pytest.mark.parametrize("format", ["slash", "conllu"])
def test_the_command_imports_neither_spacy_nor_training(format):
    program = f"""
import sys
from spacy_hindi_hmm.cli._main import run
assert run(["tag", "--format", "{format}"]) == 0
assert not [m for m in sys.modules if m.startswith(("spacy.", "thinc", "spacy_hindi_hmm.training"))]
"""
    assert b"PRP" in subprocess.check_output([sys.executable, "-c", program], input="वह".encode())


def test_tag_texts_gives_the_sentences_of_load():
    nlp, texts = load(), [*ODD_LINES.split("\n"), "वह आया।\n\nहम गए"]
    expected = [
        [pairs for s in doc.sents if (pairs := [(t.text, t.tag_) for t in s if t.tag_ != "_SP"])]
        for doc in nlp.pipe(texts)
    ]
    tagger = nlp.get_pipe("hindi_hmm_tagger")
    assert tagger.tag_texts(iter(texts)) == expected
    for bad in ("वह आया।", ["\ud800"]):
        with pytest.raises(CorpusError):
            tagger.tag_texts(bad)
