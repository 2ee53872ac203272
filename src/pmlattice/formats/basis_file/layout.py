"""The names in the basis file. Files outlive releases, so none of them may ever change."""

FORMAT = "pmlattice basis"
VERSION = 2  # it adds the hints to version 1

CLAIMS = ("matchable", "matching_covered", "inadmissible_edges", "rank", "bricks", "petersen_bricks")
INTEGER_LISTS = ("ends", "parents", "tutte_set", "hint_weights")
ROW_LISTS = ("flips", "barriers", "barrier_seeds", "cuts", "cut_seeds", "hints")
SINCE_VERSION_2 = ("hints", "hint_weights")
VALUE_LISTS = ("labels", "positions")
