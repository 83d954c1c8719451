"""The taggers that the benchmarks compare, behind one interface.

A trainer takes tagged sentences and a folder for its files, and returns a function from lists of
words to lists of tags. The slow ones reuse what they find in the folder.
"""

import json
import random
import time
from functools import partial

from spacy_hindi_hmm.model._named_methods import named_method
from spacy_hindi_hmm.training._training import train_model

CNN_EPOCHS = 12
# Its default is 20, at about five minutes each.
UDPIPE_ITERATIONS = 5


def train_ours(method, sentences, folder, settings=()):
    model = train_model(sentences, named_method(method).with_settings(settings))
    return model.tag


def crf_features(words):
    """Words within two, the two word pairs, and affixes of up to four letters."""
    padded = ["<s>", "<s>", *words, "</s>", "</s>"]
    rows = []
    for place, word in enumerate(words):
        far_left, left, _, right, far_right = padded[place : place + 5]
        row = ["bias", "w=" + word, "-2=" + far_left, "-1=" + left, "+1=" + right]
        row += ["+2=" + far_right, f"-1,0={left} {word}", f"0,+1={word} {right}"]
        for length in range(1, 5):
            row += [f"s{length}={word[-length:]}", f"p{length}={word[:length]}"]
        if word[:1].isdigit():
            row.append("digit")
        rows.append(row)
    return rows


def train_crfsuite(sentences, folder):
    import pycrfsuite

    trainer = pycrfsuite.Trainer(verbose=False)
    for sentence in sentences:
        trainer.append(crf_features(sentence.words), sentence.tags)
    trainer.set_params({"c1": 0.05, "c2": 0.2, "max_iterations": 100})
    trainer.train(str(folder / "crf"))
    return load_crfsuite(folder)


def load_crfsuite(folder):
    import pycrfsuite

    tagger = pycrfsuite.Tagger()
    tagger.open(str(folder / "crf"))
    return lambda sentences: [tagger.tag(crf_features(words)) for words in sentences]


def _pairs(sentences):
    return [list(zip(sentence.words, sentence.tags, strict=True)) for sentence in sentences]


def _tags_only(tagger):
    return lambda sentences: [[tag for _, tag in tagger.tag(list(words))] for words in sentences]


def train_tnt(sentences, folder):
    from nltk.tag.tnt import TnT

    tagger = TnT()
    tagger.train(_pairs(sentences))
    return _tags_only(tagger)


def train_perceptron(sentences, folder):
    from nltk.tag.perceptron import PerceptronTagger

    random.seed(0)
    tagger = PerceptronTagger(load=False)
    tagger.train(_pairs(sentences))
    return _tags_only(tagger)


def _once(path, train):
    """Run `train` unless it has made `path` before, and keep the time it took beside it."""
    if not path.exists():
        start = time.process_time()
        train()
        path.with_suffix(".seconds").write_text(json.dumps(time.process_time() - start))
    return json.loads(path.with_suffix(".seconds").read_text())


def cnn_pipeline(sentences, folder):
    """spaCy's tagger with its default CNN and no vectors, and the seconds its training took."""
    import spacy
    from spacy.tokens import Doc
    from spacy.training import Example

    def train():
        spacy.util.fix_random_seed(0)
        nlp = spacy.blank("hi")
        nlp.add_pipe("tagger")
        examples = [
            Example(Doc(nlp.vocab, each.words), Doc(nlp.vocab, each.words, tags=each.tags))
            for each in sentences
        ]
        optimizer = nlp.initialize(lambda: examples)
        optimizer.averages = {}
        for _ in range(CNN_EPOCHS):
            random.shuffle(examples)
            for batch in spacy.util.minibatch(examples, 32):
                nlp.update(batch, sgd=optimizer, drop=0.1)
        with nlp.use_params(optimizer.averages):
            nlp.to_disk(folder / "cnn")

    seconds = _once(folder / "cnn", train)
    return spacy.load(folder / "cnn"), seconds


def train_cnn(sentences, folder):
    from spacy.tokens import Doc

    nlp, seconds = cnn_pipeline(sentences, folder)

    def tag(sentences):
        docs = nlp.pipe(Doc(nlp.vocab, words) for words in sentences)
        return [[token.tag_ for token in doc] for doc in docs]

    tag.training_seconds = seconds
    return tag


def train_udpipe(sentences, folder):
    """UDPipe 1 with its default features and guesser; our tags go in its UPOS column."""
    from ufal import udpipe

    def converted(words, tags=None):
        sentence = udpipe.Sentence()
        for place, word in enumerate(words):
            token = sentence.addWord(word)
            if tags:
                token.lemma, token.upostag = word, tags[place]
        return sentence

    def train():
        data, error = udpipe.Sentences(), udpipe.ProcessingError()
        for sentence in sentences:
            data.append(converted(sentence.words, sentence.tags))
        options = "use_lemma=0;provide_lemma=0;use_xpostag=0;provide_xpostag=0;use_feats=0"
        options += f";iterations={UDPIPE_ITERATIONS}"
        model = udpipe.Trainer.train(
            "morphodita_parsito", data, udpipe.Sentences(), "none", options, "none", error
        )
        if error.occurred():
            raise RuntimeError(error.message)
        (folder / "udpipe").write_bytes(model)

    seconds = _once(folder / "udpipe", train)
    model = udpipe.Model.load(str(folder / "udpipe"))

    def tag(sentences):
        results = []
        for sentence in map(converted, sentences):
            model.tag(sentence, model.DEFAULT)
            results.append([word.upostag for word in sentence.words][1:])
        return results

    tag.training_seconds = seconds
    return tag


OURS = {name: partial(train_ours, name) for name in ("default", "hmm")}
PEERS = {
    "CRFsuite": train_crfsuite,
    "NLTK TnT": train_tnt,
    "NLTK perceptron": train_perceptron,
    "spaCy CNN": train_cnn,
    "UDPipe 1": train_udpipe,
}
