"""Seeded models."""

import numpy as np
import pandas as pd

ECONOMICS = {"price": 2, "processing_cost": 3, "mining_cost": 1}


def deposit(side=16):
    """Shuffled rows of 10 m blocks at UTM magnitudes, with air over one corner."""
    random = np.random.default_rng(1)
    k, j, i = np.indices((6, side, side)).reshape(3, -1)
    in_ore_body = abs(2 * i - side) + abs(2 * j - side) < side / 2
    frame = pd.DataFrame({"X": 500_005 + 10 * i, "Y": 7_200_005 + 10 * j, "Z": 905 + 10 * k})
    frame["tonnes"] = random.integers(90, 110, len(frame))
    frame["rock"] = np.where(i < side / 2, "oxide", "fresh")
    for sim in (1, 2, 3):
        frame[f"sim{sim}"] = random.integers(0, np.where(in_ore_body, 9, 2))
    return frame[i + j >= k].sample(frac=1, random_state=1)


def flags(options):
    return [f"--{name.replace('_', '-')}={value}" for name, value in options.items()]
