"""What the page says of each kind of step: a title, and a paragraph with blanks for the step's own figures."""

_TIGHT = " Every perfect matching meets its {cut} once, so bases of the two contractions compose to a basis."
_MOVED = " Now X has {shore}, and x*(δ(X)) = {weight}."
_H = "Contract all but X to one vertex u. "

WORDING = {
    "barrier cut": ("Tight cut", "An odd component of a barrier is the shore of a tight cut." + _TIGHT),
    "2-separation cut": ("Tight cut", "Two vertices split a piece into even parts, which gives a tight cut." + _TIGHT),
    "bipartite cut": ("Tight cut", "A bipartite piece that is not 2-extendable has a tight cut." + _TIGHT),
    "ascent": (
        "Ear ascent",
        "Ears are added to one edge, and each brings a perfect matching through an edge that no earlier one uses. "
        "They reach every edge of the piece with at most one double ear, so the {members} are a basis of it.",
    ),
    "ascent and walk": (
        "Ear ascent, with debts",
        "Some cycles added several ears at once, and each ear too many is a debt. A debt is paid by a further perfect "
        "matching, or excused by a brick that tight cuts show. None is left, so the {members} are a basis.",
    ),
    "necks": (
        "Cuts of three edges",
        "The graph is split at cuts of three edges, and each side gets a triangle in place of the other. Ears give a "
        "basis of each piece, and those compose to the {members}.",
    ),
    "stalled": (
        "The ascent stalls",
        "Adding ears does not prove a basis of this piece. The run goes on with tight cuts, fresh tries and, if "
        "need be, the descent.",
    ),
    "petersen": (
        "Petersen brick",
        "Its basis is its six perfect matchings and one more for each extra parallel edge: {members}. Each meets the "
        "marked 5-cycle an even number of times, and this parity is what doubles the index.",
    ),
    "facet": (
        "Facet",
        "The present face of P(G) = {{x ≥ 0, x(δ(v)) = 1}} uses {face}. For e = {facet}, setting xₑ = 0 lowers its "
        "dimension by exactly one. A vertex of the face that maximises xₑ is this perfect matching: record it, and go "
        "down to the facet.",
    ),
    "last vertex": (
        "Last vertex",
        "The face has shrunk to a single point. It is a perfect matching, and is recorded too.",
    ),
    "descent": (
        "The descent ends",
        "Every vertex met was integral, and each has an edge that no later one uses. So this piece has a basis of "
        "{members}.",
    ),
    "fractional vertex": (
        "Fractional vertex",
        "For the facet of e = {facet}, the vertex x* that maximises xₑ is not a matching: it is ½ on {halves}, which "
        "form odd cycles. So the brick is not Birkhoff–von Neumann. The descent is dropped, and x* leads to a cut.",
    ),
    "odd cycle": (
        "Move: an odd cycle",
        "Take an odd cycle of x* as the shore X. Every perfect matching has an edge out of X, but x* has none."
        + _MOVED,
    ),
    "other shore": (
        "Move: the other shore",
        "Contracting X does not give a matching covered near-brick, so X and its complement change places." + _MOVED,
    ),
    "shrink: no perfect matching": (
        "Move: shrink the shore",
        _H + "The result has no perfect matching, so X shrinks to one of its Gallai–Edmonds odd components." + _MOVED,
    ),
    "shrink: barrier": (
        "Move: shrink the shore",
        _H + "Then u lies in a barrier of two or more vertices, so X shrinks to one of its odd components." + _MOVED,
    ),
    "shrink: 2-separation": (
        "Move: shrink the shore",
        _H + "Then u lies in a 2-separation, so X shrinks to one side of it." + _MOVED,
    ),
    "petersen repair": (
        "Move: Petersen repair",
        "One contraction has a Petersen brick, whose matchings miss half of the integer points. X becomes a 5-cycle "
        "of that brick, and then neither has one. From here on x*(δ(X)) < 1 is not needed." + _MOVED,
    ),
    "robust cut": (
        "Robust cut",
        "Both contractions of this cut of {cut} are matching covered, with one brick each and no Petersen brick. The "
        "indented steps that follow find a basis of each.",
    ),
    "three crossings": (
        "Three crossings",
        "The two contractions' bases compose to matchings that meet the robust cut once, and fall one short. This "
        "perfect matching meets it three times, and completes a basis of {members} for the brick.",
    ),
}
