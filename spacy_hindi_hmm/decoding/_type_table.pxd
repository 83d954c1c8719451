cimport cython
from libc.stdint cimport int16_t, int32_t, uint16_t, uint32_t
from libcpp.vector cimport vector


cdef enum:
    # Most types have no more candidates than this, so copies move this many without counting.
    USUAL_WIDTH = 4


cpdef enum Flag:
    OUTSIDE = 1  # takes no place in the lattice, so its neighbours see each other
    CLOSES = 2  # may be the last token of a complete sentence
    TRAILS = 4  # may follow that last token, as a closing quote does
    MAY_CLOSE = 8  # a letter that is typed for the danda
    CONTINUES = 16  # a mark that shows that the sentence goes on
    PLAIN = 32  # it is made of the language's own letters
    FOREIGN = 64  # it is in a script that the model hardly knows
    GLUED = 128  # it holds the end of one sentence and the start of the next
    HOLDS_COLON = 256  # its last sign was typed for a colon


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
    LISTED  # what the word lists say of it
    N_ATTRIBUTES


cdef packed struct Candidate:
    float score
    uint16_t state
    uint16_t tag
    int32_t previous_row  # where the decoder keeps this entry's gains by previous state
    int32_t next_row


cdef packed struct WordType:
    int32_t first  # its first candidate
    int32_t key  # -1 for an unknown word
    uint16_t width  # how many candidates it has
    uint16_t flags
    int16_t fixed_tag  # given whatever the context, or -1
    uint16_t best_tag
    int32_t pos_row  # its row in the table of Universal POS
    float certainty  # P(best tag | word)
    float emission  # P(word | best tag)
    float verb_share  # P(a verb's tag | word)
    float count  # of its key in training, or 0


# What the correction keeps of a candidate.
cdef packed struct Lane:
    float alone  # its score as its word's only evidence
    int16_t own_sum  # of the features of its own word
    uint16_t slot


@cython.final
cdef class WordTypes:
    cdef WordType[::1] records
    cdef Candidate[::1] candidates
    cdef float[::1] shares  # P(tag | word) of each candidate
    cdef uint32_t[:, ::1] attributes
    cdef int16_t[:, :, ::1] feature_sums  # the correction's, by type, neighbouring place and tag
    cdef Lane[::1] lanes
    cdef bint has_feature_sums
    cdef const double[::1] log_state_counts
    cdef readonly int n_tags
    cdef int32_t first_new  # the types before it are known words
    cdef vector[vector[uint32_t]] new_keys
    cdef readonly int closing_type, colon_type
    cdef readonly object record_array, attribute_array, candidate_array


cdef inline uint32_t mix(uint32_t seed, uint32_t value) noexcept nogil:
    seed = (seed ^ value) * 0x9E3779B1U
    return seed ^ (seed >> 15)
