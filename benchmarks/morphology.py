"""Scores lemmas, features and noun chunks: `python benchmarks/morphology.py CORPORA`.

`--parts` chooses among pud, held-out and chunks. `--dev` scores on
the treebank's dev split in place of PUD and its test split.
"""

import argparse
import sys
import tempfile
import unicodedata
from collections import Counter, defaultdict
from itertools import pairwise
from pathlib import Path

from spacy.tokens import Doc
from tables import percent, print_table

import spacy_hindi_hmm
from spacy_hindi_hmm.corpus._sentence import Sentence
from spacy_hindi_hmm.hindi._tagsets import usual_pos
from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.pipeline._names import MORPHOLOGIZER
from spacy_hindi_hmm.store._folders import bundled_card
from spacy_hindi_hmm.store._morphology_files import bundled_lexicon
from spacy_hindi_hmm.training._morphology_training import train_morphology
from spacy_hindi_hmm.training._training import train_model

sys.path.append(str(Path(__file__).parents[1] / "scripts"))
from hindi_morphology.treebank import conllu_rows, read_treebank

FORM, LEMMA, UPOS, FEATS, HEAD, RELATION = 1, 2, 3, 5, 6, 7
# UD v1's values, for the dev split.
VALUES = {"M": "Masc", "F": "Fem", "Sg": "Sing", "Pl": "Plur", "D": "Nom", "O": "Acc"}
FEATURES = ("Gender", "Number", "Case")
INSIDE_CHUNK = {"compound", "amod", "det", "nummod"}


def plain(lemma):
    """A lemma with no nukta or nasal marks."""
    return unicodedata.normalize("NFD", lemma).translate(dict.fromkeys(map(ord, "़ंँ")))


def analysed(nlp, sentences):
    """Run the pipeline on gold tokens, each sentence a Doc."""
    docs = (
        Doc(
            nlp.vocab,
            [cells[FORM] for cells in rows],
            # The treebank's hyphens are all inside words.
            ["-" not in (cells[FORM], after[FORM]) for cells, after in pairwise([*rows, rows[0]])],
            sent_starts=[True] + [False] * (len(rows) - 1),
        )
        for rows in sentences
    )
    return list(nlp.pipe(docs))


def pipelines(**settings):
    """Each bundled morphology, after the default tagger; then the whole open pipeline."""
    for name in ("default", "open"):
        config = {"components": {MORPHOLOGIZER: {"model": name, **settings}}}
        yield f"`{name}` morphology, default tagger", spacy_hindi_hmm.load(config=config)
    if bundled_card("open")["labels"]:
        config = {"components": {MORPHOLOGIZER: settings}}
        yield '`load(model="open")`', spacy_hindi_hmm.load(model="open", config=config)


def word_scores(rows, lemmas, features):
    """Lemmas of nouns, adjectives and verbs; features of the nouns that the corpus gives them."""
    hits = defaultdict(list)
    for cells, lemma, guessed in zip(rows, lemmas, features, strict=True):
        if cells[UPOS] in ("NOUN", "ADJ", "VERB") and cells[LEMMA] != "_":
            hits["Lemma"].append(plain(lemma) == plain(cells[LEMMA]))
        gold = dict(pair.split("=") for pair in cells[FEATS].split("|") if "=" in pair)
        for name in FEATURES:
            if cells[UPOS] == "NOUN" and gold.get(name, "Any") != "Any":
                hits[name].append(guessed.get(name) == VALUES.get(gold[name], gold[name]))
    return [percent(hits[name]) for name in ("Lemma", *FEATURES)]


def score_pud(options):
    name = "hdtb-ud1-dev.conllu" if options.dev else "pud-a.conllu"
    sentences = list(conllu_rows(options.corpora / name))
    rows = [cells for sentence in sentences for cells in sentence]
    usual = [{"Gender": "Masc", "Number": "Sing", "Case": "Nom"}] * len(rows)
    table = [
        ["The word itself; Masc, Sing, Nom", *word_scores(rows, [r[FORM] for r in rows], usual)]
    ]
    for label, nlp in pipelines(verb_lemma="stem" if options.dev else "infinitive"):
        tokens = [token for doc in analysed(nlp, sentences) for token in doc]
        features = [token.morph.to_dict() for token in tokens]
        table.append([label, *word_scores(rows, [token.lemma_ for token in tokens], features)])
    print_table(f"{name}, with our own tags (%)", ["System", "Lemma", *FEATURES], table)


def most_frequent(train):
    seen = defaultdict(Counter)
    for word in (word for sentence in train for word in sentence):
        seen[word.word][word.lemma, word.features] += 1
    usual = Counter(word.features for sentence in train for word in sentence if word.tag == "NN")
    default = usual.most_common(1)[0][0]
    return lambda words: [
        seen[word].most_common(1)[0][0] if word in seen else (word, default) for word in words
    ]


def ours(train, tagger, lexicon):
    morphology = train_morphology(train, lexicon)
    analyser = morphology.analyser()

    def analyse(words):
        tags = tagger.tag([words])[0]
        return [it[1:] for it in morphology.analyse(words, tags, [*map(usual_pos, tags)], analyser)]

    return analyse


def udpipe_model(train, folder, iterations):
    """UDPipe 1's tagger and lemmatizer, with its default features and guesser."""
    from ufal import udpipe

    def sentence_of(words):
        sentence = udpipe.Sentence()
        for word in words:
            sentence.addWord(word)
        return sentence

    path = folder / f"udpipe-morphology-{len(train)}-{iterations}"
    if not path.exists():
        data, error = udpipe.Sentences(), udpipe.ProcessingError()
        for words in train:
            sentence = sentence_of(word.word for word in words)
            for place, word in enumerate(words, 1):
                token = sentence.words[place]
                token.lemma, token.feats = word.lemma, word.features
                token.upostag, token.xpostag = word.pos, word.tag
            data.append(sentence)
        settings = f"iterations={iterations}"
        model = udpipe.Trainer.train(
            "morphodita_parsito", data, udpipe.Sentences(), "none", settings, "none", error
        )
        if error.occurred():
            raise RuntimeError(error.message)
        folder.mkdir(parents=True, exist_ok=True)
        path.write_bytes(model)
    model = udpipe.Model.load(str(path))

    def analyse(words):
        sentence = sentence_of(words)
        model.tag(sentence, model.DEFAULT)
        return [(word.lemma, word.feats) for word in sentence.words][1:]

    return analyse


def score_held_out(options):
    """Every system, our tagger included, learns from the same four fifths and nothing else."""
    sentences = read_treebank(options.corpora)
    train, test = [it for number, it in enumerate(sentences) if number % 5], sentences[::5]
    tagged = [Sentence([w.word for w in words], [w.tag for w in words]) for words in train]
    tagger = train_model(tagged, named_method("default"))
    systems = {
        "Each word's most frequent analysis": most_frequent(train),
        f"UDPipe 1, {options.iterations} iterations": udpipe_model(
            train, options.cache, options.iterations
        ),
        "Ours": ours(train, tagger, None),
        "Ours, with the bundled lexicon": ours(train, tagger, bundled_lexicon()),
    }
    gold, table = [word for words in test for word in words], []
    for name, analyse in systems.items():
        guesses = [it for words in test for it in analyse([word.word for word in words])]
        pairs = list(zip(gold, guesses, strict=True))
        row = [[word.lemma == lemma for word, (lemma, _) in pairs]]
        # The treebank's lemma of a comma is COMMA, and its nuktas come and go.
        words = [(word.lemma, lemma) for word, (lemma, _) in pairs if word.tag != "SYM"]
        row.append([plain(wanted) == plain(lemma) for wanted, lemma in words])
        row.append([word.features == features for word, (_, features) in pairs])
        for feature in FEATURES:
            row.append([value_of(w.features, feature) == value_of(g[1], feature) for w, g in pairs])
        table.append([name, *map(percent, row)])
    title = f"{len(train):,} sentences to learn from, {len(gold):,} held-out words (%)"
    print_table(title, ["System", "Lemma, exact", "Lemma, words", "All features", *FEATURES], table)


def value_of(features, name):
    return next((it for it in features.split("|") if it.startswith(f"{name}=")), None)


def gold_chunks(rows):
    """Each noun or pronoun that heads a phrase, with the modifiers that stand right before it.

    A modifier is a compound, amod, det or nummod, with its own dependents; or an nmod with no
    postposition, as in मेरा घर and दिल्ली पुलिस.
    """
    heads = [int(cells[HEAD]) - 1 for cells in rows]
    marked = {heads[i] for i, cells in enumerate(rows) if cells[RELATION] == "case"}

    def is_inside(i, noun):
        if rows[i][UPOS] in ("ADP", "VERB", "AUX", "CONJ") or not 0 <= heads[i] <= noun:
            return False
        if heads[i] != noun:
            return heads[i] != i and start <= heads[i] and is_inside(heads[i], noun)
        return rows[i][RELATION] in INSIDE_CHUNK or (
            rows[i][RELATION] == "nmod" and i not in marked
        )

    spans, end = set(), len(rows)
    while end:
        start = noun = end - 1
        if rows[noun][UPOS] in ("NOUN", "PROPN", "PRON"):
            while start and (is_inside(start - 1, noun) or is_inner_hyphen(rows, start - 1)):
                start -= 1
            start += rows[start][UPOS] == "PUNCT"
            spans.add((start, end))
        end = start
    return spans


def is_inner_hyphen(rows, i):
    return rows[i][FORM] == "-" and i > 0 and rows[i - 1][RELATION] in INSIDE_CHUNK


def score_chunks(options):
    name = f"hdtb-ud1-{'dev' if options.dev else 'test'}.conllu"
    sentences = list(conllu_rows(options.corpora / name))
    gold = {(i, *span) for i, rows in enumerate(sentences) for span in gold_chunks(rows)}
    table = []
    for label, nlp in pipelines():
        docs = enumerate(analysed(nlp, sentences))
        found = {(i, chunk.start, chunk.end) for i, doc in docs for chunk in doc.noun_chunks}
        totals = len(found), len(gold), (len(found) + len(gold)) / 2
        table.append([label, *(f"{100 * len(found & gold) / total:.1f}" for total in totals)])
    print_table(f"{len(gold):,} noun chunks of {name} (%)", ["System", "P", "R", "F1"], table)


def score_pairs(options):
    sys.path.append(str(Path(__file__).parents[1] / "scripts"))
    from noun_pairs import read_pairs

    from labels import LABELS

    table, text = [], options.corpora.parent / "text"
    for label, nlp in pipelines():
        right = [
            (source, any(it.start < token.i < it.end for it in token.doc.noun_chunks) == is_one)
            for source, token, is_one in read_pairs(nlp, LABELS / "noun-pairs" / "dev.tsv", text)
        ]
        stories = [hit for source, hit in right if source in ("premchand", "storyweaver")]
        table.append([label, percent([hit for _, hit in right]), percent(stories)])
    print_table(f"{len(right)} noun pairs (%)", ["System", "All", "Stories"], table)


PARTS = {"pud": score_pud, "held-out": score_held_out, "chunks": score_chunks, "pairs": score_pairs}

if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpora", type=Path)
    parser.add_argument("--parts", nargs="+", choices=PARTS, default=list(PARTS))
    parser.add_argument("--dev", action="store_true")
    parser.add_argument("--cache", type=Path, default=Path(tempfile.gettempdir(), "peers"))
    parser.add_argument("--iterations", type=int, default=5, help="UDPipe's; its default is 20")
    arguments = parser.parse_args()
    for part in arguments.parts:
        PARTS[part](arguments)
