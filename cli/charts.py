"""A curve drawn with block characters."""

from collections.abc import Iterator, Sequence

from ..lexicon.usage.curves import Point, condensed
from ..lexicon.usage.wording import rate

_MOST_BARS = 24  # a longer curve is drawn in columns, without its figures
_BAR_WIDTH = 40
_MOST_COLUMNS = 68  # with the scale, they fit 80 characters
_HEIGHT = 6
_RIGHTWARD, _UPWARD = " ▏▎▍▌▋▊▉█", " ▁▂▃▄▅▆▇█"
_EIGHTHS = 8


def chart(points: Sequence[Point]) -> Iterator[str]:
    """Yield the lines of a chart of the uses per million words."""
    return _bars(points) if len(points) <= _MOST_BARS else _columns(points)


def _bars(points: Sequence[Point]) -> Iterator[str]:
    top = max(point.per_million for point in points)
    figures = [(rate(point.per_million), f"({point.count:,})") for point in points]
    rate_width, count_width = (max(map(len, column)) for column in zip(*figures, strict=True))
    for point, (shown, count) in zip(points, figures, strict=True):
        bar = _bar(point.per_million, top, _BAR_WIDTH, _RIGHTWARD)
        yield f"{point.period}  {shown:>{rate_width}} {count:>{count_width}}  {bar}".rstrip()


def _columns(points: Sequence[Point]) -> Iterator[str]:
    shown = condensed(points, _MOST_COLUMNS)
    top = max(point.per_million for point in shown)
    columns = [_bar(point.per_million, top, _HEIGHT, _UPWARD) for point in shown]
    scale = rate(top)
    for row in reversed(range(_HEIGHT)):
        mark = scale if row == _HEIGHT - 1 else ""
        yield f"{mark:>{len(scale)}} │{''.join(column[row] for column in columns)}".rstrip()
    yield f"{0:>{len(scale)}} └{'─' * len(shown)}"
    first, last = points[0].period, points[-1].period
    yield f"{'':{len(scale)}}  {first} {last:>{max(len(shown) - len(first) - 1, 0)}}"
    if (peak := max(points, key=lambda point: point.per_million)).count:
        yield f"peak: {peak.period}, {rate(peak.per_million)} ({peak.count:,})"


def _bar(value: float, top: float, length: int, blocks: str) -> str:
    """Return a bar, padded to its full length. Any value above zero shows."""
    eighths = max(round(_EIGHTHS * length * value / top), 1) if value else 0
    full, rest = divmod(eighths, _EIGHTHS)
    return (blocks[-1] * full + blocks[rest]).ljust(length)[:length]
