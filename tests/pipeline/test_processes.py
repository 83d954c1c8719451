import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from multiprocessing import get_all_start_methods

import pytest
import spacy
from spacy.tokens import Doc, DocBin

from spacy_hindi_hmm import load
from spacy_hindi_hmm.model import _worker as _type_cache

NAME = "hindi_hmm_tagger"
TEXT = "राम ने खाना खाया। मोहन को आम खाना पसंद है।"
SCRIPT = f"""
import multiprocessing, sys
import spacy_hindi_hmm

def read(docs):
    return [[(t.tag_, t.pos_, t._.tag_prob, t._.tag_alternatives) for t in doc] for doc in docs]

if __name__ == "__main__":
    multiprocessing.set_start_method(sys.argv[1])
    nlp = spacy_hindi_hmm.load()
    tagger = nlp.replace_pipe("{NAME}", "{NAME}", config=dict(confidence=True))
    tagger.set_constraints(lexicon=dict(word="RP"))
    texts = [f"{TEXT} {{number}} word" for number in range(20)]
    expected = read(nlp.pipe(texts, batch_size=3))
    assert read(nlp.pipe(texts, n_process=2, batch_size=3)) == expected
    print(expected[-1][-1][0])
"""


def reading(doc):
    return [(t.tag_, t.pos_, t._.tag_prob, t._.tag_alternatives) for t in doc]


def new_texts(count):
    letters = "कखगघचछजझटठडढतथदधनपफबभम"
    return [f"{a}{b}ेश ने {b}ा{a}ी खाई।" for a in letters for b in letters][:count]


@pytest.mark.parametrize("start", sorted({"fork", "spawn"} & set(get_all_start_methods())))
def test_two_processes_tag_as_one_does(start, tmp_path):
    script = tmp_path / "script.py"
    script.write_text(SCRIPT, encoding="utf-8")
    result = subprocess.run(
        [sys.executable, script, start], capture_output=True, text=True, timeout=240
    )
    assert result.stdout == "RP\n", result.stderr


def test_tags_and_confidence_survive_docbin_and_bytes():
    nlp = spacy.blank("hi")
    nlp.add_pipe(NAME, config={"confidence": True})
    doc = nlp(TEXT)
    assert any(token._.tag_alternatives for token in doc)
    data = DocBin(docs=[doc], store_user_data=True).to_bytes()
    [unpacked] = DocBin(store_user_data=True).from_bytes(data).get_docs(spacy.blank("hi").vocab)
    assert reading(unpacked) == reading(doc)
    assert reading(Doc(spacy.blank("hi").vocab).from_bytes(doc.to_bytes())) == reading(doc)
    assert reading(doc[5:].as_doc(copy_user_data=True)) == reading(doc[5:])


def test_memory_zone_frees_words_and_keeps_labels():
    texts = ["NNP PSP VAUX", *new_texts(50)]
    expected = list(map(reading, load().pipe(texts)))
    nlp = load()
    sizes = []
    for _ in range(3):
        with nlp.memory_zone():
            assert list(map(reading, nlp.pipe(texts))) == expected
        sizes.append(len(nlp.vocab.strings))
    assert len(set(sizes)) == 1
    assert texts[-1].split()[0] not in nlp.vocab.strings
    assert reading(nlp(texts[-1])) == expected[-1]


def test_two_taggers_keep_their_own_models(as_examples, tmp_path):
    nlp = spacy.blank("hi")
    nlp.add_pipe(NAME, "bundled")
    own = nlp.add_pipe(NAME, "own", config={"overwrite": True})
    own.initialize(lambda: as_examples(nlp, ["राम/who ने/case"]))
    nlp.to_disk(tmp_path)
    for pipeline in (nlp, spacy.load(tmp_path)):
        assert [token.tag_ for token in pipeline("राम ने")] == ["who", "case"]
        assert [token.tag_ for token in pipeline("राम ने", disable=["own"])] == ["NNP", "PSP"]
        assert pipeline.meta["license"] == "CC BY-NC-SA 4.0"


@pytest.mark.parametrize("config", [{}, {"confidence": True}])
def test_many_threads_share_a_tagger_while_its_cache_turns_over(train, sample, config, monkeypatch):
    monkeypatch.setattr(_type_cache, "CAPACITY", 16)
    nlp = train(sample, **config)
    texts = new_texts(300)
    docs = list(map(nlp.make_doc, texts))
    with ThreadPoolExecutor(8) as pool:
        found = list(map(reading, pool.map(nlp.get_pipe(NAME), docs)))
    assert found == list(map(reading, train(sample, **config).pipe(texts)))


def test_threads_go_on_tagging_while_the_model_learns_new_tags(train, sample):
    nlp = train(sample, method="hmm")
    tagger = nlp.get_pipe(NAME)
    docs = [nlp.make_doc("राम ने खाना खाया।") for _ in range(2000)]
    with ThreadPoolExecutor(4) as pool, pytest.warns(UserWarning, match="did not have"):
        tagged = pool.map(tagger, docs)
        for number in range(20):
            tagger.learn([[(f"w{number}", f"A{number}")]])
    assert {doc[1].tag_ for doc in tagged} == {"PSP"}


def test_n_threads_changes_no_tag(train, sample):
    texts = new_texts(400) * 8
    one, two = (train(sample, n_threads=n).pipe(texts, batch_size=4000) for n in (1, 2))
    assert list(map(reading, one)) == list(map(reading, two))
