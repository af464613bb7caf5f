"""Where a take puts its joints and skin, and how far two accounts of that differ."""

import math
from dataclasses import dataclass
from typing import Sequence

from mathutils.kdtree import KDTree  # type: ignore[import]

FRAME_STRIDE = 7

Point = Sequence[float]


@dataclass
class Take:
    """In metres, with Y up."""

    name: str
    fps: float
    frames: int
    joints: list[dict[str, Point]]  # on every FRAME_STRIDE-th frame
    skin: list[Point]  # on the last frame
    textured: bool


def joint_error(expected: Take, found: Take) -> float:
    """Formats differ in whether the tip of a chain is a joint. Any other missing joint is infinitely far off."""
    worst = 0.0
    for wanted, got in zip(expected.joints, found.joints, strict=True):
        for name, position in wanted.items():
            if name in got:
                worst = max(worst, math.dist(position, got[name]))
            elif not name.endswith("_end"):
                return math.inf
    return worst


def furthest_from(points: list[Point], cloud: list[Point]) -> float:
    tree = KDTree(len(cloud))
    for index, point in enumerate(cloud):
        tree.insert(point, index)
    tree.balance()
    return max(float(tree.find(point)[2]) for point in points)


def skin_error(expected: Take, found: Take) -> float:
    """Importers split and reorder vertices, so each is matched with its nearest, both ways."""
    if not expected.skin or not found.skin:
        return math.inf if expected.skin or found.skin else 0.0
    return max(furthest_from(expected.skin, found.skin), furthest_from(found.skin, expected.skin))
