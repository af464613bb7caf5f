"""Runs clang-tidy on the sources named, through the units that a build compiles them in.

Usage: tidy.py BUILD_DIR SOURCE...
"""

import json
import os
import re
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

# The build may have options that only GCC knows.
FLAGS = ["--quiet", "--config-file=.clang-tidy", "--extra-arg=-Wno-unknown-warning-option",
         "--extra-arg=-Wno-unused-command-line-argument"]


def sources_in(unit: Path) -> set[Path]:
    if unit.parent.name != "Unity":
        return {unit.resolve()}
    return {Path(name).resolve() for name in re.findall(r'#include "(.+)"', unit.read_text())}


def choose_units(build: Path, sources: set[Path], database: Path) -> list[Path]:
    """Takes each source once, with the last flags that it is compiled with, and the largest units first."""
    left = set(sources)
    entries = []
    for entry in reversed(json.loads((build / "compile_commands.json").read_text())):
        if covered := sources_in(Path(entry["file"])) & left:
            left -= covered
            entries.append(entry)
    database.mkdir(exist_ok=True)
    (database / "compile_commands.json").write_text(json.dumps(entries))
    # For a source that this build leaves out, clang-tidy borrows a neighbour's flags.
    units = [Path(entry["file"]) for entry in entries] + sorted(left)
    return sorted(units, key=lambda unit: -sum(source.stat().st_size for source in sources_in(unit)))


def is_clean(unit: Path, database: Path) -> bool:
    start = time.monotonic()
    command = ["clang-tidy", *FLAGS, f"-p={database}", str(unit)]
    result = subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True, check=False)
    findings = result.stdout if result.returncode != 0 else ""
    print(f"{time.monotonic() - start:4.0f} s  {os.path.relpath(unit)}\n{findings}", end="", flush=True)
    return result.returncode == 0


def main() -> int:
    build = Path(sys.argv[1]).absolute()
    database = build / "tidy"
    units = choose_units(build, {Path(name).resolve() for name in sys.argv[2:]}, database)
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        return 0 if all(list(pool.map(lambda unit: is_clean(unit, database), units))) else 1


if __name__ == "__main__":
    sys.exit(main())
