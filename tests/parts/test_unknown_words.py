"""The parts that weigh a word never seen in training."""

import pytest
from worked_example import tagged, trained

from spacy_hindi_hmm.model._explanation import explain
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.pipeline._models import model_from_bytes
from spacy_hindi_hmm.store._model_format import model_to_bytes
from spacy_hindi_hmm.training._training import train_model

STEMS = ["कम", "खर", "गल", "घट", "चप", "छन"]
# "यह" comes only before N, and "वह" only before V; as both are P, only the KNN can tell.
CONTEXTS = [f"यह/P {stem}क/N" for stem in STEMS] + [f"वह/P {stem}ख/V" for stem in STEMS]
TAGS_ONLY = ("states.lexicalised=0", "emissions.next_smoothing=off", "suffix=off", "prefix=off")


@pytest.mark.parametrize(
    "slot, pattern", [("suffix", "{stem}{affix}"), ("prefix", "{affix}{stem}")]
)
def test_an_affix_decides_and_can_be_switched_off(slot, pattern):
    affixes = {"N": "पन", "V": "गा"}
    lines = [
        f"{pattern.format(stem=s, affix=a)}/{tag}" for s in STEMS for tag, a in affixes.items()
    ]
    new = [[pattern.format(stem="झझ", affix=affix)] for affix in affixes.values()]
    assert trained("hmm", lines=lines).tag(new) == [["N"], ["V"]]
    first, second = trained("hmm", f"{slot}=off", lines=lines).tag(new)
    assert first == second


def test_neighbours_vote_and_can_be_switched_off():
    new = [["यह", "नया"], ["वह", "नया"]]
    assert trained("hmm", *TAGS_ONLY, lines=CONTEXTS).tag(new) == [["P", "N"], ["P", "V"]]
    first, second = trained("hmm", *TAGS_ONLY, "knn=off", lines=CONTEXTS).tag(new)
    assert first == second


def test_nearest_context_has_both_words_then_one_word_and_a_tag():
    lines = ["अ/L कक/A इ/R", "अ/L खख/B उ/R", "ऊ/L गग/C उ/R", "अ/L घघ/D ओ/Z"]
    model = trained("hmm", "search.prune=0", "knn.rare_count=1", lines=lines)
    words = ["अ", "नया", "इ"]
    neighbours = explain(model, model.batch([words]), words)[1].evidence["knn"]["neighbours"]
    assert [neighbour["word"] for neighbour in neighbours] == ["कक", "खख", "घघ", "गग"]


def test_every_word_in_a_run_of_unknown_words_gets_a_vote():
    model = trained("hmm", lines=[f"यह/P {s}क/N {s}ग/N {s}घ/N" for s in STEMS] + CONTEXTS)
    words = ["यह", "झक", "ञग", "टघ"]
    tokens = explain(model, model.batch([words]), words)[1:]
    assert all(token.evidence["knn"]["votes"] for token in tokens)


def test_word_classes_carry_tags_to_words_seen_only_in_raw_text():
    method = named_method("hmm").with_settings(["guesser=word-classes", "guesser.classes=8"])
    lines = [f"{stem}{vowel}/{tag}" for stem in STEMS for vowel, tag in (("ा", "N"), ("ी", "V"))]
    raw = [["यह", word] for word in (*(stem + "ा" for stem in STEMS), "झू")] * 9
    raw += [["वह", word] for word in (*(stem + "ी" for stem in STEMS), "ञू")] * 9 + [
        ["अब", "तब"]
    ] * 2
    model = model_from_bytes(model_to_bytes(train_model(tagged(lines), method, raw=raw)), "")
    assert model.tag([["झू"], ["ञू"]]) == [["N"], ["V"]]
    first, second = train_model(tagged(lines), method).tag([["झू"], ["ञू"]])
    assert first == second


def test_pruning_bounds_the_candidates_in_a_large_tagset():
    model = trained("hmm", lines=[f"{STEMS[n % 6]}{'क' * n}/T{n}" for n in range(100)])
    assert model.batch([["नया"]]).lattice().layout["width"].max() == 32
