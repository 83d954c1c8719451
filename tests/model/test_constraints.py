import pytest

from spacy_hindi_hmm import ConfigError
from spacy_hindi_hmm.counts._counts import Tagged
from spacy_hindi_hmm.model._constraints import Constraints
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.training._training import train_model

# Only a constraint gives a word the tag R or S.
MODEL = train_model(
    [Tagged(["घर", "में", "जल", "12", "।"], ["N", "P", "N", "Q", "SYM"])] * 20
    + [Tagged(["र", "स", "।"], ["R", "S", "SYM"])],
    named_method("hmm"),
)


def constrained(text, lexicon=None, rules=()):
    """The words of `text`, whose sentences `|` parts, that get R or S."""
    constraints = Constraints.checked(lexicon or {}, rules, MODEL.labels)
    sentences = [sentence.split(" ") for sentence in text.split("|")]
    found = MODEL.amended(constraints=constraints).tag(sentences)
    pairs = (
        pair for each in zip(sentences, found, strict=True) for pair in zip(*each, strict=True)
    )
    return " ".join(f"{word}/{tag}" for word, tag in pairs if tag in ("R", "S"))


def test_lexicon_covers_every_spelling_of_a_word():
    assert constrained("घर में ज़ल १२", {"जल": "R", "12": ["S"]}) == "ज़ल/R १२/S"


def test_lexicon_with_the_models_own_choice_changes_nothing():
    assert constrained("घर में जल", {"घर": ["N", "R"]}) == ""


def test_lexicon_reaches_a_token_that_its_shape_would_decide():
    assert constrained("घर 😀 । '", {"😀": "R", "'": "S"}) == "😀/R '/S"


@pytest.mark.parametrize(
    ("conditions", "expected"),
    [
        ({"word": "में"}, "में/R"),
        ({"suffix": "ल"}, "जल/R"),
        ({"prefix": "घ"}, "घर/R घर/R"),
        ({"shape": "number"}, "12/R"),
        ({"previous": "में"}, "जल/R"),
        ({"next": "12"}, "जल/R"),
        ({"word": "घर", "next": "में"}, "घर/R"),
        ({"previous": "12"}, ""),
    ],
)
def test_rule_applies_where_all_its_conditions_hold_within_a_sentence(conditions, expected):
    assert constrained("घर में \n जल 12|घर", rules=[{**conditions, "tags": "R"}]) == expected


def test_lexicon_beats_rules_and_the_first_rule_beats_later_ones():
    rules = [{"word": "घर", "tags": "R"}, {"word": "जल", "tags": "R"}, {"suffix": "ल", "tags": "S"}]
    assert constrained("घर में जल", {"घर": "S"}, rules) == "घर/S जल/R"


@pytest.mark.parametrize(
    ("lexicon", "rules", "message"),
    [
        (["घर"], [], "A lexicon maps"),
        ({"घर": []}, [], "allows no tag"),
        ({"घर": "NOUN"}, [], "'NOUN'. The model has: N P"),
        ({}, {"suffix": "ल", "tags": "N"}, "Rules are a list"),
        ({}, [{"tags": "N"}], "Rule 1 needs"),
        ({}, [{"suffix": "ल"}], "Rule 1 allows no tag"),
        ({}, [{"word": "क", "tags": "N"}, {"ending": "ल", "tags": "N"}], "Rule 2 has ending"),
        ({}, [{"suffix": "", "tags": "N"}], "Rule 1 has suffix"),
        ({}, [{"suffix": ["ल"], "tags": "N"}], "Rule 1 has suffix"),
        ({}, [{"shape": "round", "tags": "N"}], "unknown shape"),
    ],
)
def test_senseless_constraints_are_refused(lexicon, rules, message):
    with pytest.raises(ConfigError, match=message):
        Constraints.checked(lexicon, rules, MODEL.labels)
