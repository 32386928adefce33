# SPDX-License-Identifier: GPL-2.0
"""Usage: check_layout.py driver|tools/lcdctl

Print each way in which that folder's sources break the layers of docs/architecture.md.
"""

import graphlib
import re
import sys
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

MOST_FILES = 20
TOP = "."
# The layers right below each. A file may include its own layer and any further down.
DRIVER: dict[str, list[str]] = {
    TOP: ["user"],
    "user": ["update"],
    "update": ["panel", "core"],
    "core": ["render"],
    "panel": ["bus"],
    "bus": ["tables"],
    "render": ["text"],
    "text": ["tables"],
    "tables": [],
}
LCDCTL: dict[str, list[str]] = {
    TOP: ["commands"],
    "commands": ["doctor", "status", "preview"],
    "preview": ["display"],
    "doctor": ["setup"],
    "setup": ["boot", "dialogue"],
    "dialogue": ["display"],
    "status": ["display"],
    "display": ["text"],
    "text": ["base"],
    "boot": ["base"],
    "base": [],
}
# It has a file for each command, however many there are.
COMMANDS = Path("commands")
# It stands in for the kernel's headers, so it is below everything.
COMPAT = Path("compat.h")
INCLUDE = re.compile(r'^\s*#\s*include\s*(["<])([^">]+)', re.MULTILINE)


def layer(file: Path) -> str:
    return file.parts[0] if len(file.parts) > 1 else TOP


def reaches(below: dict[str, list[str]], upper: str, lower: str) -> bool:
    return upper == lower or any(reaches(below, step, lower) for step in below.get(upper, []))


def includes(tree: Path, file: Path) -> Iterator[Path]:
    """The tree's files that this one includes, found as the compiler would."""
    for quote, name in INCLUDE.findall((tree / file).read_text(encoding="utf-8")):
        folders = [tree / file.parent, tree] if quote == '"' else [tree]
        for folder in folders:
            path = (folder / name).resolve()
            if path.is_file() and path.is_relative_to(tree):
                yield path.relative_to(tree)
                break


def faults(tree: Path) -> Iterator[str]:
    below = LCDCTL if tree.name == "lcdctl" else DRIVER
    files = [path.relative_to(tree) for path in sorted(tree.rglob("*.[ch]"))
             if not path.name.endswith(".mod.c")]
    if not files:
        yield f"{tree} has no files"
    for folder, count in Counter(file.parent for file in files).items():
        if count > MOST_FILES and folder != COMMANDS:
            yield f"{folder}/ has {count} files, more than {MOST_FILES}"
    for name in sorted({layer(file) for file in files} - below.keys()):
        yield f"{name}/ is no known layer"

    # A .c file and its header count as one.
    uses: dict[Path, set[Path]] = {}
    for file in files:
        for header in includes(tree, file):
            allowed = header == COMPAT or reaches(below, layer(file), layer(header))
            if file == COMPAT or not allowed:
                yield f"{file} includes {header}, which is not below it"
            if header.with_suffix("") != file.with_suffix(""):
                uses.setdefault(file.with_suffix(""), set()).add(header.with_suffix(""))
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        yield "an include circle: " + " > ".join(map(str, reversed(error.args[1])))


def main() -> int:
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    found = list(faults(Path(sys.argv[1]).resolve()))
    for fault in found:
        print(fault)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
