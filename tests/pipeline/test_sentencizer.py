import json
import pickle
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import numpy as np
import pytest
import spacy
from hypothesis import given, settings
from hypothesis import strategies as st
from spacy.tokens import Doc
from spacy.training import Example
from spacy.vocab import Vocab

from spacy_hindi_hmm._errors import ModelError
from spacy_hindi_hmm.pipeline._sentencizer import HindiSentencizer
from spacy_hindi_hmm.pipeline._token_kinds import count_known_kinds, fill_starts
from spacy_hindi_hmm.pipeline._tokenizer import HindiTokenizer

CASES = (Path(__file__).parents[1] / "cases" / "sentences.jsonl").read_text("utf-8").splitlines()


@pytest.fixture(scope="module")
def nlp():
    nlp = spacy.blank("hi")
    nlp.tokenizer = HindiTokenizer(nlp.vocab)
    nlp.add_pipe("hindi_hmm_sentencizer")
    return nlp


def assert_sentences(nlp, marked):
    """In `marked`, ¶ stands where a new sentence begins."""
    assert "¶".join(s.text_with_ws for s in nlp(marked.replace("¶", "")).sents) == marked


def starts(doc):
    return [token.i for token in doc if token.is_sent_start]


@pytest.mark.parametrize("case", list(map(json.loads, CASES)), ids=lambda case: case["kind"])
def test_listed_case(nlp, case):
    assert [sentence.text for sentence in nlp(case["text"]).sents] == case["sentences"]


@pytest.mark.parametrize(
    "marked",
    [
        "बारिश हुईI ¶सड़क भीगीl ¶हम रुके ll ¶फिर चले",
        "वह सोया I ¶Google बंद है I ¶laptop भी",
        "भाग I पढ़ो और चार्ल्स I इंग्लैंड का राजा था",
        "हेनरी I और एडवर्ड II ने राज किया",
        "उसने कहा I love you और गई",
        "Ram and I went home",
    ],
)
def test_letter_is_a_danda_only_after_a_clause(nlp, marked):
    assert_sentences(nlp, marked)


@pytest.mark.parametrize(
    "marked",
    [
        'उसने कहा, "आऊँगा।" ¶"ठीक है।" ¶वह गया।',
        'उसने कहा " चलो । " ¶वह गया । ¶" आओ " सुना ।',
        "वह बोला, 'रुको।' ¶सब रुके।",
        "वह गया। ¶”रुको।“ ¶सब रुके।",
        "(यह सच है।) ¶वह (कौन जाने?) चला गया।",
        "“कब आओगे?” राम ने पूछा। ¶वह चुप रहा।",
        "उसने कहा, “आओ।” ¶राम ने पूछा।",
        "“चलो।” ¶जैसे ही वह उठा, बत्ती गई।",
        "फ़िल्म “कौन है?” का गाना बजा।",
        "उसने कहानी ‘कौन था?’ कल पढ़ी। ¶वह “वाह!” बार-बार बोला।",
        "वह चीख उठी “बचाओ!” ¶सब दौड़े। ¶उसने पूछा कि “कौन?” ¶सब चुप थे।",
        "“मैं जा रहा हूँ।” –",
        "“कौन है?”, वह बोला।",
        "मज़ा आया! 😀👍🏽 ¶फिर चलेंगे। :) ¶ठीक।",
        "शहर पुराना है।[3][4] ¶यह बड़ा है।",
        "॥ श्री राम ॥ ¶राम नाम जप ॥१॥ ¶सीता राम ।। 2 ।। ¶आगे",
    ],
)
def test_closing_marks_stay_with_their_sentence(nlp, marked):
    assert_sentences(nlp, marked)


@pytest.mark.parametrize(
    "marked",
    [
        "शीर्षक\n\n¶पहला\nवाक्य\r\nजारी\r\n \r\n¶अंत",
        "एक\n\u200b\n¶दो",
        "वह गया।\n\n¶***\n\n¶😀\n\n¶फिर आया।\n",
        "\n\nवह गया।  \u200b¶फिर आया।",
        "सूची\n¶1. आम\n¶2) केला\n¶- सेब",
    ],
)
def test_blank_line_or_list_item_ends_a_sentence(nlp, marked):
    assert_sentences(nlp, marked)


@pytest.mark.parametrize(
    "marked",
    [
        "1. आम लाओ। ¶२. केला लाओ। ¶iii. सेब लाओ।",
        "कारण हैं 1. गरीबी 2. अशिक्षा",
        "साल था 1947. ¶उम्र थी 25. ¶सत्र था 2015-16. ¶सब ख़ुश थे.",
        "यह सचिवा. के पास है. ¶याहू! ने कहा.",
        "2.1. नाम लिखें\n¶2.2. पता लिखें. ¶दर थी 7.5. ¶लोग ख़ुश थे.",
        "प्रश्न 26. कौन आया? ¶यह धारा 4.1. सब पर है. ¶देखें चित्र 4.1. ¶इसमें नदी है.",
        "वह . . . नहीं आया . . . ¶हम चले।",
        "आप tf.keras.Model और सूची.json लें. ¶वह गया.¶phone बंद था.",
        "रामे.-मेरे पास नहीं है। ¶वह आया (यूह. 1:29) और रुका।",
        "अच्छा... चलो, वह चला गया... ¶हम रुके।",
    ],
)
def test_dot_ends_a_sentence_only_as_a_full_stop(nlp, marked):
    assert_sentences(nlp, marked)


def test_works_on_the_stock_tokenizer():
    nlp = spacy.blank("hi")
    nlp.add_pipe("hindi_hmm_sentencizer")
    assert_sentences(nlp, "डॉ. ए. के. राव आए हैं| ¶सभा होगी. ¶सब आएँगे।")


PIECES = [*" .।?!|()[]“”\"'\n,:-1I😀\u200b", "...", "है", "ने", "के", "a", "कहा", "\n\n"]


@settings(max_examples=400)
@given(st.text() | st.lists(st.sampled_from(PIECES)).map("".join))
def test_sentences_cover_any_text(nlp, text):
    doc = nlp(text)
    assert all(token.is_sent_start is not None for token in doc)
    assert "".join(sentence.text_with_ws for sentence in doc.sents) == text


@pytest.mark.parametrize(("overwrite", "expected"), [(False, [0, 1]), (True, [0, 3])])
def test_existing_boundaries_stay_unless_overwritten(nlp, overwrite, expected):
    doc = Doc(nlp.vocab, ["वह", "गया", "।", "हम"], sent_starts=[True, True, None, False])
    assert starts(HindiSentencizer(overwrite=overwrite)(doc)) == expected


def test_predict_changes_nothing_and_set_annotations_writes_it(nlp):
    docs = [nlp.make_doc("वह गया। हम"), nlp.make_doc("")]
    sentencizer = HindiSentencizer()
    predicted = sentencizer.predict(docs)
    assert predicted == [[True, False, False, True], []]
    assert not docs[0].has_annotation("SENT_START")
    sentencizer.set_annotations(docs, predicted)
    assert starts(docs[0]) == [0, 3]


def test_settings_survive_saving_and_pickling(tmp_path):
    nlp = spacy.blank("hi")
    sentencizer = nlp.add_pipe("hindi_hmm_sentencizer")
    sentencizer.overwrite = True
    nlp.to_disk(tmp_path)
    for copy in (
        spacy.load(tmp_path).get_pipe("hindi_hmm_sentencizer"),
        pickle.loads(pickle.dumps(sentencizer)),
        HindiSentencizer().from_bytes(sentencizer.to_bytes()),
    ):
        assert copy.overwrite
        assert starts(copy(nlp.make_doc("वह गया। हम"))) == [0, 3]


def test_damaged_settings_are_refused():
    with pytest.raises(ModelError, match="damaged"):
        HindiSentencizer().from_bytes(b"{")


def test_evaluate_scores_the_sentences(nlp):
    gold = {"sent_starts": [1, 0, 0, 1, 1]}
    example = Example.from_dict(nlp.make_doc("वह गया। हम तुम"), gold)
    assert nlp.evaluate([example])["sents_p"] == 0.5


def test_works_across_memory_zones(nlp):
    for _ in range(2):
        with nlp.memory_zone():
            assert_sentences(nlp, "ओले बरसे I ¶छतें टूटीं.")


def test_known_kinds_are_bounded_and_stay_right():
    vocab = Vocab()
    doc = Doc(vocab, [vocab.strings.add(f"क{n}" if n % 100 else "।") for n in range(1, 270_001)])
    assert np.flatnonzero(HindiSentencizer().predict([doc])[0]).tolist() == [
        *range(0, 270_000, 100)
    ]
    assert count_known_kinds() < 265_000


def test_pipe_and_threads_give_what_single_calls_give(nlp):
    texts = [f"“क{n} आया?” राम ने पूछा. " * (n % 4) + "वह गया" * (n % 3) for n in range(200)]
    with ThreadPoolExecutor(4) as pool:
        single = list(pool.map(nlp, texts))
    assert list(map(starts, nlp.pipe(texts, batch_size=7))) == list(map(starts, single))
    assert starts(single[2]) == [0, 10, 20]


def test_pickle_of_the_first_release_loads_and_pickles_again(nlp):
    sentencizer = HindiSentencizer()
    sentencizer._kinds = pickle.loads(b"cspacy_hindi_hmm.pipeline._token_kinds\nKindCache\n)R.")
    assert starts(pickle.loads(pickle.dumps(sentencizer))(nlp.make_doc("वह गया। हम"))) == [0, 3]


def test_finder_fills_only_what_is_unset(nlp):
    docs = [nlp.make_doc(text) for text in ("वह गया। हम आए। तुम", "", "चलो! अब")]
    orths = np.concatenate([doc.to_array("ORTH") for doc in docs])
    values = np.array([2, 1, 0, 0, 0, 0, -1, 2, 0, 0], np.int8)
    fill_starts(docs, orths, values, True)
    assert values.tolist() == [2, 1, -1, 1, -1, -1, -1, 2, -1, 1]


@pytest.mark.parametrize(
    "sentences",
    [
        ["हमने “भागो!” फ़िल्म देखी।"],
        ["लड़की “कौन है?” नाटक देख रही है।"],
        ["वह बोला “रुको!” ", "सब रुक गए।"],
        ["सहा. प्रबंधक आज छुट्टी पर हैं।"],
        ["यह पत्र कार्या. अधीक्षक को भेजिए।"],
        ["यह मेरा घर. ", "पीछे बगीचा."],
        ["कैमरा अच्छा है\n", "बैटरी खराब है"],
        ["phone mast hai\n", "delivery late thi"],
        ["khana kha liya. ", "ab so raha hu."],
        ["उसने कहा था\nकि वह आएगा।"],
        ["जो लड़का कल आया था\nवह मेरा भाई है।"],
        ["पिछले कई बरसों में इस शहर का रूप जितना बदला है\nउतना पहले कभी नहीं बदला।"],
    ],
)
def test_titles_short_forms_and_lines_of_chat(nlp, sentences):
    assert [each.text_with_ws for each in nlp("".join(sentences)).sents] == sentences


def test_sentencizer_saved_before_lines_ended_sentences_keeps_its_rules(nlp):
    older = HindiSentencizer().from_bytes(b'{"overwrite": false}')
    again = HindiSentencizer().from_bytes(older.to_bytes())
    assert len(list(again(nlp.make_doc("कैमरा अच्छा है\nबैटरी खराब है")).sents)) == 1
