cdef extern from *:
    """
    #if defined(__GNUC__)
    // Without the empty assembly, GCC drops each call of a function that only prefetches.
    #define hindi_hmm_prefetch(address) ({ __builtin_prefetch(address); __asm__ volatile(""); })
    #else
    #define hindi_hmm_prefetch(address) ((void)0)
    #endif
    """
    # Starts to read memory, so that the waits for many addresses overlap. Any address will do.
    void prefetch "hindi_hmm_prefetch"(const void* address) noexcept nogil
