from spacy.vocab import Vocab

from ...morphology._analyser import Analyser
from ...morphology._morphology import Morphology

class Annotations:
    def __init__(self, vocab: Vocab, morphology: Morphology, analyser: Analyser) -> None: ...
