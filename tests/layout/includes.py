"""Checks which folders include which, against docs/contributing/architecture.md. Usage: includes.py PROJECT_DIR"""

import graphlib
import re
import sys
from collections.abc import Iterator
from pathlib import Path

ROOTS = ("runtime/src", "sdk/src", "viewer/src")
SHARED_WITH_SDK = ("host", "kernels", "model", "networks", "pose", "retarget", "rig")


def includes(project: Path) -> Iterator[tuple[Path, Path]]:
    for top in ("runtime", "sdk", "viewer"):
        for source in sorted((project / top).rglob("*.[ch]pp")):
            for name in re.findall(r'#include "(.+)"', source.read_text()):
                for root in ROOTS:
                    if (project / root / name).exists():
                        yield source.relative_to(project), Path(root, name)


def is_allowed(source: Path, header: Path) -> bool:
    user, owner = source.parts[0], header.parts[0]
    if user == "sdk" and owner == "runtime":
        # The benchmark alone looks inside a batch, to time its stages.
        return header.parts[2] in SHARED_WITH_SDK or (source.parts[2], header.parts[2]) == ("bench", "character")
    return user == owner or (user, owner) == ("viewer", "sdk")


def main() -> int:
    edges = list(includes(Path(sys.argv[1])))
    faults = [f"{source} may not include {header}" for source, header in edges if not is_allowed(source, header)]
    for depth in (3, 4):
        graph: dict[str, set[str]] = {}
        for source, header in edges:
            # A file beside folders, such as a table of kinds, counts as a folder of its own.
            user, used = ("/".join(path.with_suffix("").parts[:depth]) for path in (source, header))
            if user != used and source.parent != header.parent:
                graph.setdefault(user, set()).add(used)
        try:
            graphlib.TopologicalSorter(graph).prepare()
        except graphlib.CycleError as cycle:
            faults.append("these include each other: " + " <- ".join(cycle.args[1]))
    print("\n".join(faults) or f"{len(edges)} includes, all one way")
    return int(bool(faults) or not edges)


if __name__ == "__main__":
    sys.exit(main())
