"""Runs inside Blender, started by ./run."""

import json
import os
import subprocess
import sys
import traceback
from dataclasses import replace
from pathlib import Path

import blender_scene
from takes import FRAME_STRIDE, Take, joint_error, skin_error

TOLERANCE_METRES = 0.001
HERE = Path(__file__).parent
MODEL = HERE.parent.parent / "assets/models/ten-walks.saunter"
CAPTURES = ["cmu35/35_17.amc", "exporters/fair_dab.bvh", "characters/cesium_man.gltf"]
CHARACTERS = ["characters/human-male.glb", "characters/cesium_man.gltf"]


def say(line: str) -> None:
    print(line, file=sys.stderr, flush=True)


class Checks:
    def __init__(self, build: Path) -> None:
        self.programs = build / "bin"
        self.folder = build / "interop/files"
        self.failures = 0
        blender_scene.enable_bvh_import()

    def report(self, passed: bool, what: str) -> None:
        self.failures += not passed
        say(f"{'ok  ' if passed else 'FAIL'} {what}")

    def run(self, program: str, *arguments: object) -> bytes:
        command = [str(part) for part in (self.programs / program, *arguments)]
        result = subprocess.run(command, capture_output=True)
        if result.returncode != 0:
            raise RuntimeError(f"{' '.join(command)}: {result.stderr.decode()}")
        return result.stdout

    def read(self, path: Path) -> list[Take]:
        return [Take(**take) for take in json.loads(self.run("interop_probe", path, FRAME_STRIDE))]

    def compare(self, what: str, expected: Take, found: Take) -> None:
        if found.frames != expected.frames or abs(found.fps / expected.fps - 1) > 1e-4:
            self.report(False, f"{what}: {found.frames} frames at {found.fps} Hz, "
                               f"not {expected.frames} at {expected.fps}")
            return
        joints, skin = joint_error(expected, found), skin_error(expected, found)
        figures = f"joints {joints * 1000:.3f} mm" + (f", skin {skin * 1000:.3f} mm" if expected.skin else "")
        lost_texture = expected.textured and not found.textured
        self.report(max(joints, skin) <= TOLERANCE_METRES and not lost_texture,
                    f"{what}: {figures}{', texture lost' if lost_texture else ''}")

    def check_export(self, path: Path, expected: Take) -> None:
        if path.suffix == ".bvh":
            expected = replace(expected, skin=[], textured=False)
        if path.suffix == ".glb":
            self.report(subprocess.run(["node", HERE / "validate.js", path]).returncode == 0, f"{path.name} validates")
        self.compare(f"we read {path.name}", expected, self.read(path)[0])
        blender_scene.load(path, expected.fps)
        self.compare(f"Blender reads {path.name}", expected, blender_scene.measure())

    def outputs(self, name: str, *command: object) -> list[Path]:
        paths = [self.folder / (name + suffix) for suffix in (".glb", ".fbx", ".bvh")]
        for path in paths:
            self.run("saunter", *command, "-o", path)
        return paths

    def check_convert(self, capture: Path) -> None:
        expected = replace(self.read(capture)[0], skin=[], textured=False)
        for path in self.outputs(f"converted-{capture.stem}", "convert", capture):
            self.check_export(path, expected)

    def check_generate(self, name: str, *options: object) -> None:
        paths = self.outputs(name, "generate", MODEL, "--seconds", 2, "--fps", 30, "--turn", 60, "--seed", 1, *options)
        # The BVH gives the joints, so that no fault common to our GLB writer and reader can hide.
        expected = replace(self.read(paths[0])[0], joints=self.read(paths[2])[0].joints)
        if options:
            self.report(bool(expected.skin) and expected.textured, f"{paths[0].name} has a textured skin")
        for path in paths:
            self.check_export(path, expected)
        self.check_blender_files(paths[0], expected.fps)

    def check_saved(self, path: Path, expected: list[Take]) -> None:
        blender_scene.save(path)
        takes = self.read(path)
        if len(takes) != len(expected):
            self.report(False, f"we read Blender's {path.name}: {len(takes)} takes, not {len(expected)}")
            return
        for take in expected:
            found = next((other for other in takes if take.name in other.name), takes[0])
            self.compare(f"we read Blender's {path.name}, {take.frames} frames", take, found)

    def check_blender_files(self, source: Path, fps: float) -> None:
        blender_scene.load(source, fps)
        blender_scene.set_rate(24)
        whole = blender_scene.measure()
        self.check_saved(self.folder / f"{source.stem}-24hz.dae", [whole])
        blender_scene.start_shorter_take("FirstHalf")
        self.check_saved(self.folder / f"{source.stem}-two-takes.fbx", [whole, blender_scene.measure()])

        blender_scene.load(source, fps)
        if blender_scene.objects_of("MESH"):
            blender_scene.add_rigid_prop()
            whole = blender_scene.measure()
            for suffix in (".glb", ".fbx"):  # Blender's Collada exporter moves such a prop by its bone's length
                self.check_saved(self.folder / f"{source.stem}-prop{suffix}", [whole])

        blender_scene.load(source, fps)
        blender_scene.model_in_centimetres()
        whole = blender_scene.measure()
        for suffix in (".glb", ".fbx", ".dae"):
            self.check_saved(self.folder / f"{source.stem}-centimetres{suffix}", [whole])


def main() -> int:
    checks = Checks(Path(sys.argv[-1]))
    checks.check_generate("generated")
    data = os.environ.get("SAUNTER_DATA", "")
    if data and all(Path(data, file).parent.is_dir() for file in CAPTURES + CHARACTERS):
        for capture in CAPTURES:
            checks.check_convert(Path(data, capture))
        for character in CHARACTERS:
            checks.check_generate(Path(character).stem, "--character", Path(data, character))
    else:
        say("SKIPPED real captures and characters: SAUNTER_DATA is not set, or lacks their folders")
    say(f"{checks.failures} checks failed" if checks.failures else "no check failed")
    return 1 if checks.failures else 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except Exception:
        say(traceback.format_exc())  # Blender would print it among its chatter
        raise
