cdef enum:
    LANES = 16       # primes at once: the residues of one entry fill a cache line
    PANEL = 8        # columns finished together: their sums still fit in the second-level cache

# Nearly all the time goes here. Cython can say neither `restrict` nor "compile this for each vector unit".
cdef extern from *:
    """
    #if defined(__x86_64__) && defined(__GLIBC__) && defined(__GNUC__) && !defined(__clang__)
    __attribute__((target_clones("avx2", "default"), optimize("O3")))
    #endif
    static void add_column(unsigned long long *__restrict sums, const unsigned *__restrict factor,
                           const unsigned *__restrict entries, const int *__restrict rows, int count) {
        for (Py_ssize_t i = 0; i < count; i++) {
            unsigned long long *sum = sums + 16 * (Py_ssize_t)rows[i];
            #pragma GCC unroll 2
            for (int k = 0; k < 16; k++) sum[k] += (unsigned long long)factor[k] * entries[16 * i + k];
        }
    }
    """
    void add_column(unsigned long long* sums, unsigned* factor, unsigned* entries, int* rows, int count) noexcept nogil
