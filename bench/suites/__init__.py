"""Every suite, in the order in which they run."""

from . import (
    baselines,
    deposits,
    features,
    graphs,
    growth,
    layers,
    paper,
    parametric,
    plain_pits,
    rings,
    schedules,
)

SUITES = [
    plain_pits.MINEFLOW,
    plain_pits.KINDS,
    baselines.BOOST,
    parametric.PARAMETRIC,
    graphs.GRAPHS,
    growth.FACTORS,
    growth.SCALE,
    growth.THREADS,
    deposits.DEPOSITS,
    deposits.SMALL,
    rings.RINGS,
    features.READING,
    features.RESOLVE,
    features.SWEEP,
    features.WIDTH,
    features.PUSHBACKS,
    layers.LAYERS,
    paper.STUDY,
    paper.LP,
    schedules.SCHEDULES,
    growth.HUGE,
]
