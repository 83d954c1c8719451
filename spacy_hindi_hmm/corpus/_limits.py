"""The sizes above which input is refused, all far above those of real text."""

# Characters in a word or a tag. The longest real tokens are URLs, which browsers cap near 2,000.
MAX_TOKEN_LENGTH = 10_000
# Characters in a line of a corpus, which is held whole. Plain text has no such limit.
MAX_LINE_LENGTH = 50_000_000
# Words in a sentence, which is held whole; in CoNLL-U, its lines. It may have as many characters
# as a line.
MAX_SENTENCE_LENGTH = 500_000
# Bytes in a .spacy file once unpacked, since the format cannot be streamed.
MAX_DOCBIN_SIZE = 2**31

GIANT_TOKEN = (
    f"a token is longer than {MAX_TOKEN_LENGTH:,} characters. "
    "Remove it, or check that the file is text."
)
GIANT_SENTENCE = (
    f"the sentence that starts here is longer than {MAX_SENTENCE_LENGTH:,} words or lines, or "
    f"{MAX_LINE_LENGTH:,} characters. Mark where its sentences end."
)
