import random
from dataclasses import replace

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

from spacy_hindi_hmm import CorpusError, ModelError
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.hindi._tagsets import usual_pos
from spacy_hindi_hmm.store._container import Packed, pack
from spacy_hindi_hmm.store._folders import BUNDLED_FOLDER, BUNDLED_NAMES
from spacy_hindi_hmm.store._morphology_files import (
    bundled_morphology,
    morphology_files,
    read_morphology,
    write_morphology,
)
from spacy_hindi_hmm.training._morphology_corpus import analysed_sentences
from spacy_hindi_hmm.training._morphology_training import Analysed, train_morphology


def analyse(morphology, text, stems=None):
    words, tags = zip(*(token.rsplit("/", 1) for token in text.split()), strict=True)
    return morphology.analyse(words, tags, [*map(usual_pos, tags)], morphology.analyser(stems))


@pytest.fixture(params=BUNDLED_NAMES)
def bundled(request):
    return bundled_morphology(request.param)


@pytest.fixture(scope="module")
def corpus():
    """Nouns in -े are plural, unless a postposition follows. Verbs have their stems as lemmas."""
    sentences = []
    for stem in ("लड़क", "कमर", "घोड़", "बच्च", "कपड़"):
        noun = Analysed(stem + "े", "NN", "NOUN", stem + "ा", "Number=Plur")
        verb = Analysed("गए", "VM", "VERB", "जा", "Aspect=Perf")
        marker = Analysed("से", "PSP", "ADP", "से", "")
        sentences += [[noun, verb], [replace(noun, features="Number=Sing"), marker, verb]]
    return sentences


@pytest.fixture(scope="module")
def small(corpus):
    return train_morphology(corpus)


LEMMAS = """गया/VM:जाना कीजिए/VM:करना दीं/VAUX:देना हुई/VM:होना पिऊँगा/VM:पीना खाकर/VM:खाना की/VM:करना
हैं/VAUX:है थीं/VM:था गाड़ियों/NN:गाड़ी लड़के/NN:लड़का किताबें/NN:किताब नेताओं/NN:नेता वस्तुएँ/NN:वस्तु
शक्तियों/NN:शक्ति कुएँ/NN:कुआँ रुपये/NN:रुपया खाना/NN:खाना रेडियो/NN:रेडियो अच्छी/JJ:अच्छा नई/JJ:नया
भारी/JJ:भारी लग्ज़री/JJ:लग्ज़री दूसरे/QO:दूसरा उन्होंने/PRP:वह मुझे/PRP:मैं
पॉडकास्टरों/NN:पॉडकास्टर गुगलाएँगे/VM:गुगलाना ज़रूरतों/NN:ज़रूरत जरूरतों/NN:जरूरत हिन्दुओं/NN:हिन्दू
पुणे/NNP:पुणे iPhones/NN:iPhones Going/VM:Going 21वीं/QO:21वीं सैकड़ों/QC:सैकड़ों 😀/SYM:😀"""


def test_lemmas_are_dictionary_forms_in_the_spelling_of_the_word(bundled):
    wanted = dict(case.split(":") for case in LEMMAS.split())
    assert {word: analyse(bundled, word)[0][1] for word in wanted} == wanted


def test_a_lemma_is_composed_and_has_no_joiners(bundled):
    assert analyse(bundled, "गा\u095cियों/NN")[0][1] == "गाड\u093cी"
    assert analyse(bundled, "बच्\u200dचों/NN")[0][1] == "बच्चा"


@pytest.mark.parametrize(
    "text, place, lemma",
    [
        ("घर/NN बना/VM दिया/VAUX", 1, "बनाना"),
        ("घर/NN बना/VM है/VAUX", 1, "बनना"),
        ("राम/NNP के/PSP लिए/PSP", 1, "के"),
        ("राम/NNP के/PSP घर/NN में/PSP", 1, "का"),
    ],
)
def test_context_settles_a_form_of_two_lemmas(bundled, text, place, lemma):
    assert analyse(bundled, text)[place][1] == lemma


@pytest.mark.parametrize(
    "text, place, features",
    [
        ("लड़के/NN आए/VM", 0, "Case=Nom Gender=Masc Number=Plur"),
        ("लड़के/NN ने/PSP कहा/VM", 0, "Case=Acc Gender=Masc Number=Sing"),
        ("दो/QC घर/NN हैं/VM", 1, "Number=Plur"),
        ("बड़े/JJ कमरे/NN में/PSP", 0, "Case=Acc Number=Sing"),
        ("मैं/PRP जाऊँगी/VM", 1, "Gender=Fem Person=1 Tense=Fut Mood=Ind VerbForm=Fin"),
        ("हम/PRP चलेंगे/VM", 1, "Person=1 Number=Plur"),
        ("बैठिए/VM", 0, "Mood=Imp Polite=Form"),
        ("वह/PRP पढ़ती/VM थी/VAUX", 1, "Aspect=Imp Gender=Fem VerbForm=Part"),
        ("नहीं/NEG", 0, "Polarity=Neg"),
        ("कौन/WQ", 0, "PronType=Int"),
    ],
)
def test_features_follow_form_and_context(bundled, text, place, features):
    assert set(features.split()) <= set(analyse(bundled, text)[place][2].split("|"))


@pytest.mark.parametrize(
    "before, gender",
    [("उसकी/PRP", "Fem"), ("उसका/PRP", "Masc"), ("नई/JJ", "Fem"), ("नया/JJ", "Masc")],
)
def test_agreement_shows_the_gender_of_most_new_nouns(bundled, before, gender):
    nouns = ["झ्लोंक", "स्नैपचैट", "ब्रूम", "फ्लिंट", "ग्रैबल", "डैशकैम", "ज़िपलाइन", "वेबहुक", "स्मूद", "टोकनबार"]
    found = [analyse(bundled, f"{before} {noun}/NN है/VM")[1][2] for noun in nouns]
    assert sum(f"Gender={gender}" in features for features in found) > len(nouns) / 2


def test_stems_are_a_setting(bundled):
    found = analyse(bundled, "घटना/NN मानी/VM गई/VAUX है/VAUX", stems=True)
    assert [lemma for _, lemma, _ in found] == ["घटना", "मान", "जा", "है"]


@given(st.lists(st.text(st.characters(codec="utf-8") | st.sampled_from("कड़ाेीों्\u200d"), min_size=1)))
def test_any_words_get_lemmas(words):
    morphology = bundled_morphology("default")
    for tag in ("NN", "VM", "PSP"):
        found = morphology.analyse(words, [tag] * len(words), [usual_pos(tag)] * len(words))
        assert len(found) == len(words) and all(lemma for _, lemma, _ in found)


def test_the_cache_is_bounded_and_emptying_it_changes_nothing(small):
    analyser = small.analyser()
    sentence = ["कमरे", "से"], ["NN", "PSP"], ["NOUN", "ADP"]
    before = small.analyse(*sentence, analyser)
    many = [f"क{number}" for number in range(140_000)]
    analyser.analyse_words(many, [0] * len(many), [0] * len(many))
    assert small.analyse(*sentence, analyser) == before
    assert len(analyser) == 2


def test_training_carries_over_to_new_words(small):
    assert analyse(small, "गमले/NN गए/VM") == [
        ("NOUN", "गमला", "Number=Plur"),
        ("VERB", "जा", "Aspect=Perf"),
    ]
    assert analyse(small, "गमले/NN से/PSP गए/VM")[0][2] == "Number=Sing"
    assert analyse(small, "गए/VM", stems=False)[0][1] == "जाना"


def test_a_corpus_keeps_its_spelling_of_lemmas():
    morphology = train_morphology([[Analysed("इजाज़त", "NN", "", "इजाजत", None)]])
    assert analyse(morphology, "इजाज़त/NN") == [("NOUN", "इजाजत", "")]


def test_training_is_repeatable(corpus, small):
    assert morphology_files(train_morphology(corpus)) == morphology_files(small)


def test_conllu_is_trained_on_and_bad_features_name_their_line(tmp_path):
    path = tmp_path / "a.conllu"
    rows = "1\tघरों\tघर\tNOUN\tNN\tNumber=Plur\t_\t_\t_\t_\n2\tमें\tमें\tADP\tPSP\t{}\t_\t_\t_\t_\n\n"
    path.write_text(rows.format("_"), "utf-8")
    morphology = train_morphology(analysed_sentences(read_corpus([path])))
    assert analyse(morphology, "घरों/NN") == [("NOUN", "घर", "Number=Plur")]
    path.write_text(rows.format("ADP;SG"), "utf-8")
    with pytest.raises(CorpusError, match=r"a\.conllu, line 2: .*ADP;SG"):
        analysed_sentences(read_corpus([path]))


def test_bundled_files_are_small_and_open_owes_nothing_to_the_treebank():
    lexicon = (BUNDLED_FOLDER / "open" / "morphology-lexicon").stat().st_size
    assert all(
        (BUNDLED_FOLDER / name / "morphology").stat().st_size + lexicon < 2e6
        for name in BUNDLED_NAMES
    )
    morphology = bundled_morphology("open")
    for card in (morphology.learnt.card, morphology.lexicon.card):
        assert card["sources"] and "NC" not in str(card).replace("CNCF", "")
    assert "NC" in bundled_morphology("default").learnt.card["license"]


@pytest.mark.parametrize("name", ["morphology", "morphology-lexicon"])
def test_a_cut_or_missing_file_is_named(small, tmp_path, name):
    write_morphology(small, tmp_path)
    (tmp_path / name).write_bytes((tmp_path / name).read_bytes()[:-3])
    with pytest.raises(ModelError, match=f"{name} is truncated"):
        read_morphology(tmp_path)
    (tmp_path / name).unlink()
    with pytest.raises(ModelError, match=f"{name} cannot be read"):
        read_morphology(tmp_path)


def altered(array, chance):
    array, kind = array.copy(), chance.randrange(5)
    if kind < 2 and array.size:
        limits = np.iinfo(array.dtype)
        near = min(int(array.max()) + chance.choice([1, 2, 1 << 20]), limits.max)
        array.flat[chance.randrange(array.size)] = chance.choice([near, limits.min, limits.max])
        return np.sort(array) if array.dtype == np.uint64 else array
    return [array[:0], array.astype(float), array[:-1], array[..., 1:], array[None]][kind]


def test_altered_files_with_right_checksums_are_refused_or_harmless(small, tmp_path):
    files, chance, refused = (
        morphology_files(replace(small, lexicon=small.learnt)),
        random.Random(0),
        0,
    )
    for _ in range(400):
        changed = dict(files)
        name = chance.choice(["morphology"] * 3 + ["morphology-lexicon"])
        packed = Packed(files[name], name)
        settings, arrays = dict(packed.settings), dict(packed)
        if chance.random() < 0.6:
            key = chance.choice(list(arrays))
            arrays[key] = altered(arrays[key], chance)
        else:
            values = [None, -1, "", [], {}, ["x"], [[99, "क"]] * 9, [[-1, ""]], {"NN": "?"}]
            settings[chance.choice(list(settings))] = chance.choice(values)
        changed[name] = pack(settings, arrays)
        for each, data in changed.items():
            (tmp_path / each).write_bytes(data)
        try:
            morphology = read_morphology(tmp_path)
        except ModelError as error:
            refused += 1
            assert "morphology" in str(error)
        else:
            assert len(analyse(morphology, "कमरे/NN गमले/NN से/PSP गए/VM x/JJ")) == 5
    assert 200 < refused < 400
