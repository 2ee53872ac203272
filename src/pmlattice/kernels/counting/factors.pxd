cdef enum:
    LANES = 16       # primes at once: the residues of one entry fill a cache line
