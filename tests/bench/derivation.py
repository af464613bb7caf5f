"""How far a derived move is from the real one, on ACCAD takes that training never saw.

Usage: SAUNTER_DATA=... derivation.py BUILD_DIR FOLDER. Models that are already in FOLDER are not trained again.
"""
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

Array = NDArray[np.float64]
FPS = 30  # ACCAD's
WINDOW = FPS // 2
STEADY = 0.85  # of a take's top speed


def rotation(axis: int, degrees: Array) -> Array:
    a, b = (axis + 1) % 3, (axis + 2) % 3
    matrices = np.tile(np.eye(3), (len(degrees), 1, 1))
    matrices[:, a, a] = matrices[:, b, b] = np.cos(np.radians(degrees))
    matrices[:, b, a] = np.sin(np.radians(degrees))
    matrices[:, a, b] = -matrices[:, b, a]
    return matrices


def joint_positions(path: Path) -> dict[str, Array]:
    """Each joint's path, from a BVH file in centimetres."""
    header, motion = path.read_text().split("MOTION")
    columns = iter(np.loadtxt(motion.strip().splitlines()[2:]).T)
    positions: dict[str, Array] = {}
    chain: list[tuple[Array, Array]] = [(np.zeros((1, 3)), np.eye(3)[None])]
    name, offset = "", np.zeros(3)
    for word, *rest in filter(None, map(str.split, header.splitlines())):
        if word in ("ROOT", "JOINT"):
            name = rest[0]
        elif word == "OFFSET":
            offset = np.array(rest, float)
        elif word == "End":
            chain.append(chain[-1])
        elif word == "}":
            chain.pop()
        elif word == "CHANNELS":
            channels = [(channel, next(columns)) for channel in rest[1:]]
            moves = [values for channel, values in channels if channel.endswith("position")]
            origin, turn = chain[-1]
            positions[name] = origin + (turn @ (np.stack(moves, 1) if moves else offset[None])[..., None])[..., 0]
            for channel, values in channels[len(moves):]:
                turn = turn @ rotation("XYZ".index(channel[0]), values)
            chain.append((positions[name], turn))
    return positions


def steady_windows(path: Path, joints: list[str]) -> tuple[Array, float]:
    """Half seconds near the top speed, as joints about the pelvis with the travel along +Z; and their speed in m/s."""
    found = joint_positions(path)
    positions = np.stack([found[joint] for joint in joints], 1)
    travel = positions[WINDOW:, 0] - positions[:-WINDOW, 0]
    speeds = np.hypot(travel[:, 0], travel[:, 2]) * FPS / WINDOW / 100
    starts = np.flatnonzero(speeds > STEADY * np.percentile(speeds, 90))
    turns = rotation(1, np.degrees(np.arctan2(travel[:, 0], travel[:, 2])))
    local = positions - positions[:, :1]
    return np.stack([local[t:t + WINDOW] @ turns[t] for t in starts]), float(speeds[starts].mean())


def distance(windows: Array, candidates: Array) -> float:
    """From each window to its nearest candidate, in root-mean-square cm a joint: the mean."""
    return float(np.mean([np.sqrt(((candidates - window) ** 2).sum(3).mean((1, 2)).min()) for window in windows]))


def main(build: Path, folder: Path) -> None:
    data = Path(os.environ["SAUNTER_DATA"]).resolve()
    takes = [line.split(",")[0] for line in (data / "accad/clips.csv").read_text().splitlines()[1:]]
    folder.mkdir(exist_ok=True)

    def saunter(*arguments: object) -> None:
        subprocess.run([build / "bin/saunter", *map(str, arguments)], check=True, capture_output=True)

    def trained(name: str, *inputs: object) -> Path:
        model = folder / f"{name}.saunter"
        if not model.exists():
            saunter("train", *inputs, "-o", model)
        return model

    def without(word: str) -> Path:
        rows = [f'"{data}/accad/{take}",neutral\n' for take in takes if word not in take]
        (folder / "clips.csv").write_text("file,style\n" + "".join(rows))
        return folder / "clips.csv"

    def compare(move: str, direction: int, take: str, others: list[str], models: dict[str, Path]) -> None:
        for label, model in models.items():
            clip = folder / "generated.bvh"
            saunter("generate", model, "--seconds", 1, "-o", clip)
            joints = list(joint_positions(clip))
            real, speed = steady_windows(data / f"accad/Male1_{take}.bvh", joints)
            saunter("generate", model, "--speed", speed, "--direction", direction, "--fps", FPS, "-o", clip)
            print(f"{move} at {speed:.1f} m/s, {label}: {distance(real, steady_windows(clip, joints)[0]):.1f} cm")
        for other in others:
            windows, speed = steady_windows(data / f"accad/Male1_{other}.bvh", joints)
            print(f"{move}, the real {other} at {speed:.1f} m/s: {distance(real, windows):.1f} cm")

    whole = trained("accad", data / "accad/clips.csv")
    base = trained("o3de", data / "o3de/clips.csv")
    compare("backward walk", 180, "B6_WalkBackwards", ["B4_StandToWalkBack", "B5_WalkBackToStand"],
            {"trained on": whole, "derived": trained("no-back", without("Back"))})
    compare("run", 0, "C03_Run", ["C01_StandToRun", "C04_RunToWalk", "C05_WalkToRun"],
            {"trained on": whole, "borrowed": trained("no-run-base", without("_C"), "--base", base),
             "retimed walk": trained("no-run", without("_C"))})


if __name__ == "__main__":
    main(Path(sys.argv[1]), Path(sys.argv[2]))
