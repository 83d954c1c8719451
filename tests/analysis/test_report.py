import sys
from html.parser import HTMLParser

import pytest
from wcwidth import wcswidth

from spacy_hindi_hmm.analysis._confusion import Confusion
from spacy_hindi_hmm.analysis._evaluation import Evaluation
from spacy_hindi_hmm.analysis._page import IntervalPanel, LinePanel, Page, Table
from spacy_hindi_hmm.analysis._predictions import Prediction
from spacy_hindi_hmm.analysis.views._plots import IMAGE_FORMATS, draw
from spacy_hindi_hmm.analysis.views._report import render_report
from spacy_hindi_hmm.analysis.views._text_tables import as_markdown, as_text
from spacy_hindi_hmm.corpus._sentence import Sentence

MARKUP = '"><script src=x>$a^$</script>'
TABLE = Table("Scores", ["Tag", "F1"], [["संज्ञा", "9.50"], ["A|<b>\x1b", "100.00"]])
LINES = LinePanel("Size", "All", [10, 1000], {"_मेरा": [0.5, None], MARKUP: [0.6, 0.7]})


class Parsed(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.elements, self.links, self.texts = [], [], []
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        self.elements.append(tag)
        self.links += [value for name, value in attributes if name.endswith(("src", "href"))]

    def handle_data(self, data):
        self.texts.append(data.strip())


def test_words_tags_and_file_names_stay_text():
    gold = Sentence(["विद्यार्थी", MARKUP], ["संज्ञा", MARKUP], source=MARKUP, line=3)
    evaluation = Evaluation([[Prediction(gold, [MARKUP, "क्रिया"])]], n_errors=5, seed=0)
    page = Parsed(render_report(evaluation.page(MARKUP)))
    assert {"विद्यार्थी", "संज्ञा", "क्रिया", MARKUP} <= set(page.texts)
    assert "script" not in page.elements and not page.links


@pytest.mark.filterwarnings("error::UserWarning")
def test_the_plot_is_inline_with_its_labels_as_text_and_links_to_nothing_outside():
    panels = [LINES, IntervalPanel("All", {"दूसरा": (0.5, (0.4, 0.6))})]
    page = Parsed(render_report(Page("Curves", "", [TABLE], panels)))
    assert page.elements.count("svg") == 1 and "script" not in page.elements
    assert {"_मेरा", "दूसरा", MARKUP} <= set(page.texts)
    assert all(link.startswith("#") for link in page.links)


def test_without_matplotlib_the_tables_stay_and_the_page_says_why(monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    html = render_report(Page("Curves", "", [TABLE], [LINES]))
    assert "<svg" not in html and "संज्ञा" in html and "Plots need matplotlib" in html


def test_the_heat_map_of_a_huge_tagset_keeps_the_commonest():
    tags = [*map(str, range(500)), "499"]
    confusion = Confusion([Prediction(Sentence(tags, tags), tags)])
    html = render_report(Page("Evaluation", "", [], confusion=confusion))
    assert html.count('scope="row"') == 60 and "60 commonest of 500" in html
    assert '<th scope="row">499</th>' in html


@pytest.mark.parametrize("format", IMAGE_FORMATS)
def test_the_same_figures_give_the_same_image(format):
    panels = [LinePanel("beam", "All", [0, 2.5, None], {"": [0.5, 0.6, 0.7]}, marked=2)]
    image = draw(panels, format)
    assert format.encode() in image[:200].lower() and image == draw(panels, format)


def test_text_columns_line_up_and_control_codes_are_spelt_out():
    assert as_text(TABLE).splitlines() == [
        "Scores",
        "Tag            F1",
        "संज्ञा" + " " * (13 - wcswidth("संज्ञा")) + "9.50",
        "A|<b>\\x1b  100.00",
    ]


def test_markdown_escapes_its_own_marks():
    assert as_markdown(TABLE).splitlines()[2:] == [
        "| Tag | F1 |",
        "| --- | ---: |",
        "| संज्ञा | 9.50 |",
        r"| A\|\<b\>\\x1b | 100.00 |",
    ]
