"""Draws panels of horizontal bars as SVG."""

from dataclasses import dataclass
from html import escape

LABELS, BARS, VALUES, ROW, HEADING, GAP, COLUMNS = 120, 200, 70, 20, 30, 14, 2
OURS, THEIRS, INK = "#1f6fb2", "#a9b1ba", "#24292f"


@dataclass(frozen=True)
class Panel:
    title: str
    unit: str
    values: dict[str, float]  # the first is ours


def drawn(panel: Panel, left: int, top: int) -> str:
    full = 100 if panel.unit == "%" else max(panel.values.values())
    parts = [f'<text x="{left}" y="{top + 18}" font-weight="bold">{escape(panel.title)}</text>']
    for row, (name, value) in enumerate(panel.values.items()):
        y = top + HEADING + row * ROW
        width = round(BARS * value / full)
        parts += [f'<text x="{left}" y="{y + 12}">{escape(name)}</text>',
                  f'<rect x="{left + LABELS}" y="{y}" width="{width}" height="{ROW - 5}" '
                  f'fill="{THEIRS if row else OURS}"/>',
                  f'<text x="{left + LABELS + width + 5}" y="{y + 12}">'
                  f'{value:.{1 if value < 10 and value % 1 else 0}f}{panel.unit}</text>']
    return "\n".join(parts)


def svg(panels: list[Panel]) -> str:
    width = LABELS + BARS + VALUES
    height = HEADING + ROW * max(len(panel.values) for panel in panels) + GAP
    body = "\n".join(drawn(panel, GAP + n % COLUMNS * width, n // COLUMNS * height)
                     for n, panel in enumerate(panels))
    rows = -(-len(panels) // COLUMNS)
    return (f'<svg xmlns="http://www.w3.org/2000/svg" width="{GAP + COLUMNS * width}" '
            f'height="{rows * height}" font-family="sans-serif" font-size="13" fill="{INK}">\n'
            f'<rect width="100%" height="100%" fill="white"/>\n{body}\n</svg>\n')
