# SPDX-License-Identifier: GPL-2.0
"""Read device trees, and have the stand-in for a Raspberry Pi's loader change them."""

import struct
import subprocess
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

BEGIN_NODE, END_NODE, PROPERTY, END = 1, 2, 3, 9


class ParameterError(Exception):
    """The loader would refuse this parameter, or the whole overlay."""


@dataclass(eq=False)
class Node:
    name: str
    properties: dict[str, bytes] = field(default_factory=dict)
    children: list["Node"] = field(default_factory=list)

    def walk(self, path: str = "") -> Iterator[tuple[str, "Node"]]:
        yield path or "/", self
        for child in self.children:
            yield from child.walk(f"{path}/{child.name}")

    def at(self, path: str) -> "Node":
        return dict(self.walk())[path]

    def cell(self, name: str) -> int:
        return int.from_bytes(self.properties.get(name, b""), "big")

    def phandles(self) -> dict[int, str]:
        return {node.cell("phandle"): path for path, node in self.walk() if node.cell("phandle")}


def string(data: bytes, offset: int = 0) -> str:
    return data[offset:data.index(0, offset)].decode()


def parse(blob: bytes) -> Node:
    """Read a flattened device tree."""
    offset, names = struct.unpack_from(">II", blob, 8)
    stack = [Node("")]
    while (token := struct.unpack_from(">I", blob, offset)[0]) != END:
        offset += 4
        if token == BEGIN_NODE:
            node = Node(string(blob, offset))
            stack[-1].children.append(node)
            stack.append(node)
            offset += len(node.name) + 1
        elif token == END_NODE:
            stack.pop()
        elif token == PROPERTY:
            size, name = struct.unpack_from(">II", blob, offset)
            stack[-1].properties[string(blob, names + name)] = blob[offset + 8:offset + 8 + size]
            offset += 8 + size
        offset += -offset % 4
    return stack[0].children[0]


def apply(work: Path, tree: Path, overlay: str, parameters: list[str]) -> None:
    """Change the file tree, with an overlay and the pi-loader that are in work."""
    result = subprocess.run(
        [work / "pi-loader", "firmware", tree, work / f"{overlay}.dtbo", *parameters],
        check=False, capture_output=True)
    if result.stderr.startswith(b"* "):
        raise ParameterError(result.stderr.decode())
    result.check_returncode()
    tree.write_bytes(result.stdout)
