"""The names of the components of `load()`, for code that must not import spaCy too."""

SENTENCIZER = "hindi_hmm_sentencizer"
TAGGER = "hindi_hmm_tagger"
MORPHOLOGIZER = "hindi_hmm_morphologizer"
RECOGNIZER = "hindi_hmm_ner"
PARSER = "parser"
