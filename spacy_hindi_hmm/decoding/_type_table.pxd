cimport cython
from libc.stdint cimport int16_t, int32_t, uint8_t, uint16_t, uint32_t


# Most types have no more candidates than this, so copies move this many without counting.
cdef enum:
    USUAL_WIDTH = 4


cpdef enum Flag:
    OUTSIDE = 1  # takes no place in the lattice, so its neighbours see each other
    ENDS = 2  # the next token starts a sentence, unless the caller says otherwise
    CLOSES = 4  # may be the last token of a complete sentence
    TRAILS = 8  # may follow that last token, as a closing quote does
    MAY_CLOSE = 16  # closes a sentence if it comes after a VERB and before no CONTINUES
    VERB = 32  # its best tag is a verb's; set by the store
    CONTINUES = 64


# What is known of a word type, each as one number. Saved models hold these indices: only append.
cpdef enum Attribute:
    FORM
    SUFFIX1
    SUFFIX2
    SUFFIX3
    SUFFIX4
    PREFIX1
    PREFIX2
    PREFIX3
    PREFIX4
    SHAPE
    LENGTH
    HYPHEN
    FREQUENCY  # the count in training, on a log scale; 0 for an unknown word
    BEST_TAG
    LIKELY_TAGS
    ROLE  # the form of a lexicalised word, else the best tag
    RELATIVES  # which inflections of it are known
    TWIN  # the best tag of a known word that sounds the same
    CONJUGATION  # its ending as a verb, and how many other forms of that verb are known
    NOTHING  # the same for every word
    N_ATTRIBUTES


cdef packed struct Candidate:
    float score
    uint16_t state
    uint16_t tag
    int32_t previous_row  # where the decoder keeps this entry's gains by previous state
    int32_t next_row


cdef packed struct WordType:
    int32_t first  # its first candidate
    int32_t width  # how many it has
    int32_t flags
    int32_t fixed_tag  # given whatever the context, or -1
    int32_t key  # -1 for an unknown word
    int32_t best_tag
    float certainty  # P(best tag | word)
    float emission  # P(word | best tag)
    float verb_share  # P(a verb's tag | word)


@cython.final
cdef class WordTypes:
    cdef WordType[::1] records
    cdef Candidate[::1] candidates
    cdef float[::1] shares  # P(tag | word) of each candidate
    cdef int16_t[:, :, ::1] feature_sums  # the correction's, by type, place in its window and tag
    cdef Py_ssize_t n_summed, n_related  # how far the correction and the relatives have come
    cdef uint32_t[:, ::1] attributes
    cdef readonly Py_ssize_t size
    cdef Py_ssize_t n_candidates
    cdef readonly int n_tags
    cdef readonly list keys
    cdef public int closing_type
    cdef readonly object record_array, attribute_array
    cdef const Candidate[::1] entries
    cdef const int32_t[::1] entry_starts
    cdef const double[::1] key_counts, log_state_counts
    cdef const uint32_t[::1] tag_codes
    cdef const uint8_t[::1] verb_tags
    cdef double prune

    cdef int add_candidates(self, WordType* record, const double* scores) except -1
    cdef void describe(self, Py_ssize_t type_id, str form, int shape) noexcept


cdef inline uint32_t mix(uint32_t seed, uint32_t value) noexcept nogil:
    seed = (seed ^ value) * 0x9E3779B1U
    return seed ^ (seed >> 15)
