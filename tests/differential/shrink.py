"""Makes a program smaller while it keeps showing something."""

from collections.abc import Callable


def shrunk(source: str, still_shows: Callable[[str], bool]) -> str:
    """Drops runs of lines, long ones first, until no run can go."""
    lines = source.splitlines(keepends=True)
    before = len(lines) + 1
    while len(lines) < before:
        before = len(lines)
        for length in (32, 16, 8, 4, 3, 2, 1):
            start = len(lines) - length
            while start >= 0:
                candidate = lines[:start] + lines[start + length:]
                if still_shows("".join(candidate)):
                    lines = candidate
                    start = min(start, len(lines) - length + 1)
                start -= 1
    return "".join(lines)
