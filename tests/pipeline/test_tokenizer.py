import json
import pickle
import unicodedata
from pathlib import Path

import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.strings import StringStore
from spacy.symbols import IDS
from spacy.training import Example

from spacy_hindi_hmm._errors import ConfigError, CorpusError, ModelError
from spacy_hindi_hmm.pipeline._doc_words import WordCutter

CASES = (Path(__file__).parents[1] / "cases" / "tokens.jsonl").read_text("utf-8").splitlines()


def make_nlp():
    return spacy.blank(
        "hi", config={"nlp": {"tokenizer": {"@tokenizers": "hindi_hmm.Tokenizer.v1"}}}
    )


@pytest.fixture(scope="module")
def nlp():
    return make_nlp()


def words(nlp, text):
    return [token.text for token in nlp(text)]


def assert_cuts(nlp, marked):
    """In `marked`, ¦ is a cut where the text has no space."""
    assert words(nlp, marked.replace("¦", "")) == marked.replace("¦", " ").split(" ")


@pytest.mark.parametrize("case", list(map(json.loads, CASES)), ids=lambda case: case["kind"])
def test_listed_case(nlp, case):
    assert words(nlp, case["text"]) == case["tokens"]


@pytest.mark.parametrize("form", ["NFC", "NFD"])
@pytest.mark.parametrize(
    "marked",
    [
        "उ.प्र. में 5 कि.मी. सड़क",
        "डॉ॰ राव और डा० वर्मा उ0प्र0 गए",
        "एफ़. और एफ. और \u095b.",
        "ज़ेड. ए. ख़ान और \u095bेड. अली",
        "डॉ.¦के.¦शर्मा और ए.पी.जे.¦अब्दुल कलाम",
        "पी. रमेश¦, आई. के. वर्मा और जी. माधवन",
        "बी.ए और एम.बी.बी.एस. और बी. टेक. किया",
        "रा. कृ. गुप्ता और मो. रफ़ी",
        "उ.प्र.¦के लोग",
        "रामपुर पो. कटरा तह. सदर¦, मौ. खेड़ा (¦फा. शब्द¦)",
        "ले. जनरल सिंह और मा. मंत्री",
        "10 मि.ली. तेल¦, 2 से.मी. कपड़ा और 5 कि. मी. सड़क",
        "रु.¦500 और 5 ली. दूध",
        "Dr.¦Rao¦, Ph.D.¦, B.Tech¦, U.S.A. e.g. No. 5 etc.",
    ],
)
def test_dot_stays_on_an_abbreviation(nlp, marked, form):
    assert_cuts(nlp, unicodedata.normalize(form, marked))


@pytest.mark.parametrize(
    "marked",
    [
        "वह घर आई¦. राम ख़ुश हुआ¦.",
        "उसने चाय पी¦. राम ने नहीं पी¦.",
        "हाँ जी¦. मैं आया¦.",
        "वे थे¦.¦वे गए¦.",
        "तू आ¦.¦जा¦.",
        "मदद की¦.¦ए.के. सिंह बोले",
        "वह आई¦. डॉ. राव भी आए",
        "नाम है मनोज झा¦. लोग जानते हैं",
        "किताब ले¦. राम को दे",
        "उसे सज़ा मिली¦. 5 लोग छूटे",
        "He said no¦. She left¦.¦So did I¦.",
    ],
)
def test_full_stop_after_a_word_is_split(nlp, marked):
    assert_cuts(nlp, marked)


@pytest.mark.parametrize(
    "marked",
    [
        "(¦https://example.org/wiki/भारत_(देश)¦)¦,",
        "www.example.org¦. example.org/a¦। https://example.org¦पर",
        "देखें¦https://example.org/a?b=1&c=2#d¦,¦और",
        "a.b+c@example.co.in¦, समाचार.कॉम",
        "#जय_हिंद¦! #G20 @user_1¦. #¦1",
    ],
)
def test_addresses_and_handles_stay_whole(nlp, marked):
    assert_cuts(nlp, marked)


@pytest.mark.parametrize(
    "marked",
    [
        "15-08-1947 15/08/1947 १५.८.१९४७ 2024-01-15 10:30:15 1/2 1,00,000.50 .5",
        "2015¦-¦16 1¦,¦2¦,¦3 2019¦,¦2020 $¦5 5¦%",
        "21वीं २रा 2जी 5G बी4यू v1.2",
        "₹¦1999 ₹¦1,999¦/¦- Rs¦1999 Rs.¦1999 INR¦5.50 रु¦1999 RS232",
        "10¦बजे 100¦रु. में¦2019 5¦के",
    ],
)
def test_numbers_stay_whole_and_part_from_words(nlp, marked):
    assert_cuts(nlp, marked)


@pytest.mark.parametrize(
    "emoji",
    [
        "👨\u200d👩\u200d👧",
        "👍🏽",
        "🇮🇳",
        "❤\ufe0f",
        "1\ufe0f\u20e3",
        "🏳\ufe0f\u200d🌈",
        ":)",
        ":-(",
    ],
)
def test_emoji_sequence_is_one_token(nlp, emoji):
    assert_cuts(nlp, f"वाह¦{emoji} {emoji}¦😀")


@pytest.mark.parametrize(
    "marked",
    [
        "पुन: मुख्यत: क्रमश: सम्भवत: नि:शुल्क प्रात:काल अंत:करण छ: अत:¦वह",
        "भारत¦: देश¦: अंत¦: नाम¦:¦राम (¦नोट¦:¦)",
    ],
)
def test_colon_for_visarga_stays_and_real_colon_is_split(nlp, marked):
    assert_cuts(nlp, marked)


@pytest.mark.parametrize(
    "marked",
    [
        "गया¦I¦वह है¦l Google¦ने laptopों",
        "don't AT&T C++ cafe\u0301 বাংলা '¦हाँ¦'",
        "\ufeff¦राम¦\xa0¦घर¦\u200b¦गया",
        "लक्ष्\u200cय क्\u200bया सर\u00adकार \u200dदिल्ली",
    ],
)
def test_scripts_and_invisible_characters(nlp, marked):
    assert_cuts(nlp, marked)


@given(st.text(" \n\t\r\xa0क", max_size=12))
def test_whitespace_is_cut_as_spacy_cuts_it(nlp, stock, text):
    assert [t.text_with_ws for t in nlp(text)] == [t.text_with_ws for t in stock(text)]


@pytest.fixture(scope="module")
def stock():
    return spacy.blank("hi")


PIECES = [*" .:,-()'\"।०0१5I@#/\n\u200b\u200d़्ा😀", "के", "डॉ", "आई", "उ", "दु", "है", "www.", "a.in"]


@settings(max_examples=400)
@given(st.text() | st.lists(st.sampled_from(PIECES)).map("".join))
def test_any_string_keeps_its_text(nlp, text):
    assert nlp(text).text == text


def test_names_of_spacy_symbols_keep_their_text(nlp):
    text = " ".join(IDS).strip()
    assert nlp(text).text == text


@pytest.mark.parametrize(
    "unit", [".", "(", "a.", "उ.", "के. ", "1,", "1:", "a@", "www.aक,", "\u200b"]
)
def test_long_runs_keep_their_text(nlp, unit):
    text = "क" + unit * 10_000
    assert nlp(text).text == text


def test_lone_surrogate_gets_a_clear_error(nlp):
    with pytest.raises(CorpusError, match="U\\+DC80"):
        nlp("घर \udc80")


def test_known_words_are_bounded_and_get_the_ids_of_spacy():
    strings = StringStore()
    cutter = WordCutter(strings, {})
    numbers = [str(number) for number in range(300_000)]
    assert cutter.cut(" ".join(numbers))[0] == [strings[number] for number in numbers]
    assert 0 < cutter.known.size < 270_000


def test_words_of_every_length_are_known_by_their_ids():
    cutter = WordCutter(StringStore(), {})
    cutter.cut(" ".join("क" * length for length in range(1, 20)))
    assert cutter.known.size == 19


def test_memory_zone_frees_new_words_and_they_can_come_again():
    nlp = make_nlp()
    for _ in range(3):
        with nlp.memory_zone():
            assert_cuts(nlp, "पी. रमेश आए¦।")
        assert "रमेश" not in nlp.vocab.strings
    assert_cuts(nlp, "पी. रमेश आए¦।")


def test_special_cases_survive_saving_and_pickling(tmp_path):
    nlp = make_nlp()
    assert_cuts(nlp, "अधि¦.")
    nlp.tokenizer.add_special_case("अधि.", [{"ORTH": "अधि."}])
    nlp.tokenizer.add_special_case("रामने", [{"ORTH": "राम"}, {"ORTH": "ने", "NORM": "द्वारा"}])
    stock_norm = nlp.vocab["ने"].norm_
    nlp.to_disk(tmp_path)
    from_bytes = make_nlp().from_bytes(nlp.to_bytes())
    for copy in (nlp, spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp)), from_bytes):
        assert_cuts(copy, "(¦अधि.¦) राम¦ने कहा¦।")
        assert [token.norm_ for token in copy("रामने ने")][1:] == ["द्वारा", stock_norm]


def test_special_case_may_be_of_any_length():
    nlp = make_nlp()
    case = "-".join("क" * 30)
    nlp.tokenizer.add_special_case(case, [{"ORTH": case}])
    assert words(nlp, f"({case})") == ["(", case, ")"]


@pytest.mark.parametrize(
    "tokens", [[{"ORTH": "क"}], [{"ORTH": "कख", "LEMMA": "क"}], [{"ORTH": "कख", "NORM": 1}], []]
)
def test_special_case_that_would_change_the_text_is_refused(nlp, tokens):
    with pytest.raises(ConfigError, match="कख"):
        nlp.tokenizer.add_special_case("कख", tokens)


def test_damaged_or_foreign_saved_tokenizer_is_refused(nlp, stock):
    for data in (b"", b"\xc1", nlp.tokenizer.to_bytes()[:-1], stock.tokenizer.to_bytes()):
        with pytest.raises(ModelError, match="tokenizer"):
            nlp.tokenizer.from_bytes(data)


def test_evaluate_scores_the_tokens(nlp):
    example = Example.from_dict(
        nlp.make_doc("घर-घर गया"), {"words": ["घर-घर", "गया"], "spaces": [True, False]}
    )
    assert nlp.evaluate([example])["token_r"] == 0.5
