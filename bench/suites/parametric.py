"""A hundred nested pits, against another parametric pseudoflow."""

from collections.abc import Iterator

from .. import parametric_peer
from ..lab import ONE_THREAD, OURS, Lab, arc_penalty
from ..suite import Case, Finding, Results, Suite
from ..timing import Timings
from .features import optima

CASE = "bauxite, radius 2, penalty 50"
PEER = "Hochbaum's parametric pseudoflow"


def measure(lab: Lab) -> Timings:
    model = lab.public_grid("bauxite", rounded=True) + arc_penalty(2, 50)
    peer = parametric_peer.contender(lab, model)
    return lab.race(lab.twins(model + parametric_peer.FACTORS, "solve", optima) | {PEER: peer})


def judge(results: Results) -> Iterator[Finding]:
    yield Finding(f"{PEER} over ours", results.ratio(CASE, PEER, OURS), at_least=7)
    yield Finding(f"{PEER} over ours on one thread", results.ratio(CASE, PEER, OURS + ONE_THREAD))


PARAMETRIC = Suite(
    "parametric", "100 factors with weak arcs. Solving alone.", [Case(CASE, measure)], judge
)
