"""Compares a port's output with the native build's.

Usage: compare.py bvh EXPECTED ACTUAL | picture EXPECTED ACTUAL | frames GIF COUNT
"""

import subprocess
import sys
from pathlib import Path

# In cm or degrees. Sines round differently in each C library, and Euler angles magnify that.
BVH_TOLERANCE = 0.02
# Mean difference of a channel, of 255. Both pictures come from the same software renderer.
PICTURE_TOLERANCE = 0.05


def bvh_difference(expected: str, actual: str) -> float:
    pairs = zip(Path(expected).read_text().split(), Path(actual).read_text().split(), strict=True)
    return max((abs(float(ours) - float(theirs)) for ours, theirs in pairs if ours != theirs), default=0)


def pixels(png: str) -> bytes:
    return subprocess.run(["pngtopnm", png], stdout=subprocess.PIPE, check=True).stdout


def picture_difference(expected: str, actual: str) -> float:
    wanted = pixels(expected)
    return sum(abs(ours - theirs) for ours, theirs in zip(wanted, pixels(actual), strict=True)) / len(wanted)


def count_frames(gif: str) -> int:
    frames = subprocess.run(["giftopnm", "-image=all", gif], stdout=subprocess.PIPE, check=True).stdout
    report = subprocess.run(["pamfile", "-count"], input=frames, stdout=subprocess.PIPE, check=True).stdout
    return int(report.split()[1])


def main() -> int:
    kind, first, second = sys.argv[1:]
    if kind == "frames":
        frames = count_frames(first)
        print(f"{first}: {frames} frames")
        return int(frames != int(second))
    measure, limit = (bvh_difference, BVH_TOLERANCE) if kind == "bvh" else (picture_difference, PICTURE_TOLERANCE)
    difference = measure(first, second)
    print(f"{second}: differs by {difference:.4f}")
    return int(not difference <= limit)


if __name__ == "__main__":
    sys.exit(main())
