"""Seeded randomness. Each purpose has its own stream, so a change to one leaves the others' draws alone."""

import hashlib

import numpy as np
from numpy.random import Generator

from tengerim.generate.hours import Floats


def stream(seed: int, *purpose: object) -> Generator:
    digest = hashlib.sha256("/".join(map(str, (seed, *purpose))).encode("utf-8")).digest()
    return np.random.default_rng(int.from_bytes(digest, "big"))


def drift(random: Generator, length: int, every: int) -> Floats:
    """Noise around 0 that takes a new course every so many hours. Its spread is about 0.8, and it stays within 2.5."""
    knots = random.standard_normal(length // every + 3).clip(-2.5, 2.5)
    return np.asarray(np.interp(np.arange(length) / every + random.random(), np.arange(len(knots)), knots))
