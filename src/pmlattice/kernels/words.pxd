cimport cython

ctypedef unsigned long long Word

cdef extern from *:
    """
    #ifdef _MSC_VER
    #include <intrin.h>
    static int lowest(unsigned long long word) { unsigned long bit; _BitScanForward64(&bit, word); return bit; }
    #else
    #define lowest __builtin_ctzll
    #endif
    """
    int lowest(Word word) noexcept nogil  # the place of the lowest bit of a word that is not 0

cdef inline Word bit(int place) noexcept nogil:
    return <Word>1 << (place & 63)

cdef inline bint has(const Word* words, int place) noexcept nogil:
    return words[place >> 6] >> (place & 63) & 1

cdef inline int ones(Word word) noexcept nogil:  # the builtin is a library call unless the processor is named
    word -= word >> 1 & 0x5555555555555555ULL
    word = (word & 0x3333333333333333ULL) + (word >> 2 & 0x3333333333333333ULL)
    return ((word + (word >> 4)) & 0x0F0F0F0F0F0F0F0FULL) * 0x0101010101010101ULL >> 56

cdef inline int random_below(Word* state, int bound) noexcept nogil:  # Knuth's linear congruential generator
    state[0] = state[0] * 6364136223846793005ULL + 1442695040888963407ULL
    return (state[0] >> 32) * bound >> 32

@cython.final
cdef class WordList:
    cdef Word* items
    cdef Py_ssize_t capacity

    cdef int grow(self, Py_ssize_t capacity) except -1 nogil
    cdef int clear(self, Py_ssize_t size) except -1 nogil

    cdef inline int reserve(self, Py_ssize_t capacity) except -1 nogil:
        return self.grow(capacity) if capacity > self.capacity else 0
