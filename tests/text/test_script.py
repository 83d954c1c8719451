import pytest

from spacy_hindi_hmm.text._script import ScriptCensus


def warning(*parts):
    census = ScriptCensus()
    for part in parts:
        census.add(part.split())
    return census.warning()


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("main kal ghar ja raha hoon", "romanised"),
        ("Ladka school se ghar aakar khana khata hai.", "romanised"),
        ("vaha ghara gayā aura so gayā", "romanised"),
        ("jke us [kkuk [kk;kA", "Kruti Dev"),
        ("Hkkjr ,d fo'kky ns'k gSA", "Kruti Dev"),
        ("cPps eSnku esa [ksy jgs gSaA", "Kruti Dev"),
        ("The train was late and the platform was full.", "English"),
        ("وہ گھر گیا", "Arabic script"),
        ("সে বাড়ি গেল", "Bengali script"),
        ("वह घर गया".encode().decode("cp1252", "replace"), "another encoding"),
        ("वह घर गया".encode("unicode-escape").decode(), "escaped"),
        ("वह घर गया".encode("ascii", "replace").decode(), "lost in saving"),
    ],
)
def test_likely_cause_is_named(text, cause):
    assert cause in warning(text)


@pytest.mark.parametrize(
    "text",
    ["", "12 + 30 = 42 ?", "मेरा नया laptop Dell का है", "देखो https://example.org/a #news @ram"],
)
def test_hindi_with_some_latin_or_text_with_no_letters_gets_no_warning(text):
    assert warning(text) is None


@pytest.mark.parametrize("text", ["वह स ् कूल गया", "वह स् कूल गया", "वह स ्कूल गया", "क िताब पढ़ो"])
def test_spaces_inside_words_are_named(text):
    assert "PDF" in warning(text)


def test_final_halants_and_a_rare_slip_get_no_warning():
    assert warning("सन् 1947 में अर्थात् राम एवम् श्याम") is None
    assert warning("वह घर गया " * 100 + "स ् कूल") is None


def test_whole_input_counts_and_not_only_its_start():
    assert warning("A title in English", "वह घर गया " * 1000) is None
    assert warning("वह घर गया", "wo ghar gaya " * 1000)
