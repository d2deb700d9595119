"""Fails if a source file includes a layer that it must not know, or folders include each other."""

import graphlib
import re
import sys
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path, PurePath

MAY_INCLUDE = {
    "system": {"system"},
    "theory": {"theory", "system"},
    "engines": {"engines", "theory", "system"},
    "bench": {"bench", "engines", "theory", "system"},
    "render": {"render", "engines", "theory", "system"},
    "cli": {"cli", "bench", "render", "engines", "theory", "system"},
}
PROJECT_FOLDERS = MAY_INCLUDE.keys() | {"tests", ".."}
# It gathers the public headers for plug-ins, and nothing in the project includes it.
FACADE = PurePath("engines/plugin.hpp")
INCLUDE = re.compile(r'\s*#\s*include\s*["<]([\w./]+)[">]')


@dataclass
class Include:
    source: PurePath
    line: int
    header: PurePath

    def __str__(self) -> str:
        return f"{self.source}:{self.line}: includes {self.header}"


def project_includes(root: Path) -> list[Include]:
    found = []
    for layer in MAY_INCLUDE:
        for path in sorted((root / layer).rglob("*.[ch]pp*")):
            for number, line in enumerate(path.read_text("utf-8").splitlines(), 1):
                match = INCLUDE.match(line)
                if match and PurePath(match[1]).parts[0] in PROJECT_FOLDERS:
                    found.append(Include(path.relative_to(root), number, PurePath(match[1])))
    return found


def against_the_layers(includes: list[Include]) -> list[str]:
    return [f"{each}, which {each.source.parts[0]}/ must not know" for each in includes
            if each.header.parts[0] not in MAY_INCLUDE[each.source.parts[0]]]


def circle_of_folders(includes: list[Include]) -> list[str]:
    uses: dict[PurePath, dict[PurePath, Include]] = defaultdict(dict)
    for each in includes:
        if each.source.parent != each.header.parent and each.source != FACADE:
            uses[each.source.parent].setdefault(each.header.parent, each)
    try:
        graphlib.TopologicalSorter(uses).prepare()
    except graphlib.CycleError as error:
        circle = error.args[1]
        return [f"{uses[user][used]}, in a circle of folders"
                for used, user in zip(circle, circle[1:])]
    return []


def faults(root: Path) -> list[str]:
    includes = project_includes(root)
    return against_the_layers(includes) + circle_of_folders(includes)


if __name__ == "__main__":
    sys.exit("\n".join(faults(Path(__file__).resolve().parents[2])) or 0)
