// Sums rows of 8-bit weights. The sums are integers, so every processor gives the same.
#pragma once

#include <stdint.h>
#include <stdlib.h>

#define ROW_BLOCK 16

#if defined(__GNUC__) && defined(__x86_64__)
#include <immintrin.h>

#define SUM_BLOCK(row, block) \
    _mm256_cvtepi8_epi16(_mm_loadu_si128((const __m128i*)(row) + (block)))

// N blocks of all the rows, with the sums held in registers.
template <int N>
__attribute__((target("avx2"))) static inline void sum_blocks_avx2(
    const int8_t* const* rows, int n_rows, int first, int16_t* sums
) {
    __m256i totals[N];
    for (int block = 0; block < N; block++) totals[block] = _mm256_setzero_si256();
#pragma GCC unroll 2
    for (int i = 0; i < n_rows; i++) {
        for (int block = 0; block < N; block++) {
            totals[block] = _mm256_add_epi16(totals[block], SUM_BLOCK(rows[i] + first, block));
        }
    }
    for (int block = 0; block < N; block++) {
        _mm256_storeu_si256((__m256i*)(sums + first) + block, totals[block]);
    }
}

__attribute__((target("avx2"))) static void sum_rows_avx2(
    const int8_t* const* rows, int n_rows, int length, int16_t* sums
) {
    int first = 0;
    for (; length - first >= 3 * ROW_BLOCK; first += 3 * ROW_BLOCK) {
        sum_blocks_avx2<3>(rows, n_rows, first, sums);
    }
    if (length - first == 2 * ROW_BLOCK) sum_blocks_avx2<2>(rows, n_rows, first, sums);
    if (length - first == ROW_BLOCK) sum_blocks_avx2<1>(rows, n_rows, first, sums);
}

// The tests set the variable, to run the code of other processors.
static const bool uses_avx2 =
    (__builtin_cpu_init(), __builtin_cpu_supports("avx2")) && !getenv("HINDI_HMM_NO_AVX2");
#endif

// `length` is a multiple of ROW_BLOCK.
static inline void sum_rows(const int8_t* const* rows, int n_rows, int length, int16_t* sums) {
#ifdef SUM_BLOCK
    if (uses_avx2) return sum_rows_avx2(rows, n_rows, length, sums);
#endif
    for (int first = 0; first < length; first += ROW_BLOCK) {
        int16_t totals[ROW_BLOCK] = {0};
        for (int i = 0; i < n_rows; i++) {
            for (int j = 0; j < ROW_BLOCK; j++) totals[j] += rows[i][first + j];
        }
        for (int j = 0; j < ROW_BLOCK; j++) sums[first + j] = totals[j];
    }
}
