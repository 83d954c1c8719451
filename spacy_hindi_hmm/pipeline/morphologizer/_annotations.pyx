# distutils: language = c++
"""An Analyser's answers as the ids and objects of one Vocab."""

cimport cython

from spacy.parts_of_speech import IDS as POS_IDS
from spacy.tokens import MorphAnalysis
from spacy.tokens import Token as _DocToken

cdef object DocToken = _DocToken
cdef uint64_t FOR_EVER = 0xFFFFFFFFFFFFFFFFULL


@cython.final
cdef class Annotations:
    def __init__(self, vocab, morphology, Analyser analyser not None):
        self.vocab, self.features, self.analyser = vocab, morphology.all_features, analyser
        self.analyses = [None] * len(self.features)
        self.pos_ids = [POS_IDS.get(name, 0) for name in morphology.rules["pos"]]

    cdef int begin_batch(self) except -1:
        """A memory zone frees the strings added in it, and may have ended since the last batch."""
        if self.generation != self.analyser.generation:
            self.generation = self.analyser.generation
            self.lemmas.clear()
        self.batch += 1
        self.lifetime = self.batch if self.vocab.in_memory_zone else FOR_EVER
        return 0

    cdef uint64_t lemma_id(self, const AnalysedWord* token, uint64_t orth) except? 0:
        cdef size_t length = 0
        cdef const char* text = self.analyser.lemma(token, &length)
        if not length:
            return orth
        if self.lemmas.size() < 2 * self.analyser.types.size():
            self.lemmas.resize(2 * self.analyser.types.size())
        cdef Lemma* lemma = &self.lemmas[2 * token.type + token.is_bare]
        if lemma.last_batch < self.batch:
            lemma.id = self.vocab.strings.add(text[:length].decode(), self.lifetime != FOR_EVER)
            lemma.last_batch = self.lifetime
        return lemma.id

    cdef object analysis(self, const AnalysedWord* token):
        if self.analyses[token.bundle] is None:
            self.analyses[token.bundle] = MorphAnalysis(self.vocab, self.features[token.bundle])
        return self.analyses[token.bundle]


cdef int set_morph(doc, vocab, Py_ssize_t index, analysis) except -1:
    # `from_array` would look each token's features up by their text, in five times the time.
    DocToken(vocab, doc, index).morph = analysis
    return 0
