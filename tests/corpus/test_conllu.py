from dataclasses import replace

import pytest

from spacy_hindi_hmm._errors import CorpusError
from spacy_hindi_hmm.corpus._reading import read_corpus
from spacy_hindi_hmm.corpus._writing import write_corpus

CONLLU = """\
# newdoc id = d1
# sent_id = s1
# text = उसने और मैंने।
1-2	उसने	_	_	_	_	_	_	_	_
1	उस	वह	PRON	PRP	Case=Acc	0	root	_	_
2	ने	ने	ADP	PSP	_	1	case	_	_
2.1	कहा	कह	VERB	VM	_	_	_	0:root	_
3	और	और	CCONJ	CC	_	4	cc	_	_
4	मैंने	मैं	PRON	_	_	1	conj	_	SpaceAfter=No
5	।	।	PUNCT	SYM	_	1	punct	_	_

# sent_id = s2
0.1	वह	वह	PRON	PRP	_	_	_	1:nsubj	_
1	10 000	_	NUM	QC	_	0	root	_	_

# the end

"""
UPOS_ONLY = "1\tऔर\t_\tCONJ\t_\t_\t_\t_\t_\t_\n\n"


def test_ranges_and_empty_nodes_are_not_words(save):
    first, second = read_corpus(save(CONLLU), strict=True)
    assert first.words == ["उस", "ने", "और", "मैंने", "।"]
    assert first.tags == ["PRP", "PSP", "CC", None, "SYM"]
    assert first.pos == ["PRON", "ADP", "CCONJ", "PRON", "PUNCT"]
    assert first.spaces == [True, True, True, False, True]
    assert (first.id, first.text) == ("s1", "उसने और मैंने।")
    assert (second.id, second.words) == ("s2", ["10 000"])


def test_upos_is_the_tag_when_chosen_or_when_there_is_no_xpos(read):
    assert read(CONLLU, column="upos")[1] == [("10 000", "NUM")]
    assert read(UPOS_ONLY) == [[("और", "CCONJ")]]


def test_choosing_an_empty_column_is_refused(read):
    with pytest.raises(CorpusError, match="the XPOS column is empty"):
        read(UPOS_ONLY, column="xpos")


def test_blank_row_inside_a_sentence_is_no_boundary(read):
    assert read(CONLLU.replace("\n", "\n\n")) == read(CONLLU)


@pytest.mark.parametrize("column", ["xpos", "upos"])
def test_writing_keeps_every_byte(save, tmp_path, column):
    write_corpus(read_corpus(save(CONLLU), column=column), tmp_path / "out.conllu")
    assert (tmp_path / "out.conllu").read_bytes() == CONLLU.encode()


def test_coarse_tag_that_is_not_upos_is_no_pos_but_is_kept(save, tmp_path):
    content = "1\tघर\t_\tn\tNN\t_\t_\t_\t_\t_\n2\tमें\t_\tADP\tPSP\t_\t_\t_\t_\t_\n\n"
    [sentence] = read_corpus(save(content))
    assert sentence.pos == [None, "ADP"]
    write_corpus([sentence], tmp_path / "out.conllu")
    assert (tmp_path / "out.conllu").read_bytes() == content.encode()


def test_changed_tag_goes_back_to_the_column_it_came_from(save, tmp_path):
    [sentence] = read_corpus(save(UPOS_ONLY))
    write_corpus([replace(sentence, tags=["DET"])], tmp_path / "out.conllu")
    assert (tmp_path / "out.conllu").read_text("utf-8") == UPOS_ONLY.replace("CONJ", "DET")


def test_space_after_is_read_from_a_range_and_only_under_its_own_name(save):
    rows = [("1", "वह", "CorrectSpaceAfter=No"), ("2-3", "घरमें", "SpaceAfter=No")]
    rows += [("2", "घर", "_"), ("3", "में", "_"), ("4", "।", "_")]
    text = "".join(f"{id}\t{form}\t_\t_\tNN\t_\t_\t_\t_\t{misc}\n" for id, form, misc in rows)
    [sentence] = read_corpus(save(text))
    assert sentence.spaces == [True, True, False, True]
