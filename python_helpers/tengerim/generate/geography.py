"""Which zone a region is in."""

from functools import cache

import numpy as np

from tengerim.generate.hours import Flags, Integers
from tengerim.generate.market import TEMPORARY_ZONE, ZONES
from tengerim.project import read_seed

ISLANDED_REGIONS = ("kyzylorda", "shymkent", "turkistan", "zhambyl")


@cache
def base_zones() -> dict[str, int]:
    return {row["region"]: ZONES.index(row["base_zone"]) for row in read_seed("common", "regions")}


def zone_by_hour(region: str, islanded: Flags) -> Integers:
    return np.where(islanded & (region in ISLANDED_REGIONS), TEMPORARY_ZONE, base_zones()[region])
