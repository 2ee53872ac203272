"""The names in version 1 of the basis file. Files outlive releases, so none of them may ever change."""

FORMAT = "pmlattice basis"
VERSION = 1

CLAIMS = ("matchable", "matching_covered", "inadmissible_edges", "rank", "bricks", "petersen_bricks")
INTEGER_LISTS = ("ends", "parents", "tutte_set")
ROW_LISTS = ("flips", "barriers", "barrier_seeds", "cuts", "cut_seeds")
VALUE_LISTS = ("labels", "positions")
