from libc.stdint cimport int8_t, int16_t

cdef extern from "spacy_hindi_hmm/_row_sums.h":
    void sum_rows(const int8_t** rows, int n_rows, int length, int16_t* sums) noexcept nogil
