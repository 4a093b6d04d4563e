"""The page's drawings, as inline SVG that its style sheet colours."""

import math
from collections.abc import Iterator, Sequence
from html import escape
from statistics import median

from arena.views.colours import curve_colour
from arena.views.document import Curves, Interval, MemoryChart, Strips
from arena.views.wording import printable, ratio_text, rounded_down

_BAR, _END, _STRIP_HEIGHT = 150, 26, 20
_LEFT, _RIGHT, _TOP, _WIDTH = 56, 560, 14, 860
_LABEL_HEIGHT, _LONGEST_LABEL = 17, 38


def escaped(text: str) -> str:
    return escape(printable(text))


def interval_bar(interval: Interval, table: Sequence[Interval]) -> str:
    """Magnified, with the ends of its axis written out. Those near the first share its axis."""
    usual = median(one.high - one.low for one in table)
    reach = math.ceil(max(2 * usual, 0.02) * 100) / 100
    centre = round(table[0].ratio, 2)
    if not centre - reach <= interval.low <= interval.high <= centre + reach:
        centre = round(interval.ratio, 2)
        reach = max(
            reach, math.ceil(100 * max(centre - interval.low, interval.high - centre)) / 100
        )
    first = max(0.0, centre - reach)

    def x(ratio: float) -> str:
        return f"{_END + _BAR * (ratio - first) / (2 * reach):.1f}"

    return (
        f'<svg class="bar" width="{_BAR + 2 * _END}" height="14" aria-hidden="true">'
        f'<path class="grid" d="M{_END} 2v10m0-5h{_BAR}m0-5v10"/>'
        f"{_text(_END - 3, 10, f'{first:.3g}', 'end')}"
        f"{_text(_END + _BAR + 3, 10, f'{first + 2 * reach:.3g}', 'start')}"
        f'<circle cx="{x(interval.ratio)}" cy="7" r="3"/>'
        f'<path class="span" d="M{x(interval.low)} 1v12m0-6H{x(interval.high)}m0-6v12"/></svg>'
    )


def strips_chart(chart: Strips) -> str:
    left, right, bottom = 250, _WIDTH - 30, _TOP + _STRIP_HEIGHT * len(chart.strips)

    def x(ratio: float) -> float:
        return round(left + (right - left) * min(ratio / chart.top, 1), 1)

    parts = []
    for ratio in (chart.top * tenth / 10 for tenth in range(11)):
        parts.append(f'<path class="grid" d="M{x(ratio)} {_TOP}V{bottom}"/>')
        parts.append(_text(x(ratio), bottom + 16, f"{ratio:.3g}", "middle"))
    parts += (f'<path class="known" d="M{x(at)} 4V{bottom}"/>' for at in chart.marks.values())
    for i, strip in enumerate(chart.strips):
        label, proven, (low, ratio, high) = strip
        y = _TOP + _STRIP_HEIGHT * (i + 0.5)
        figures = f"{rounded_down(proven)} to {ratio_text(strip.upper)}"
        parts.append(
            f'<g class="point"><title>{escaped(label)}: {figures}</title>'
            f"{_text(left - 10, y + 4, _cut(label), 'end')}"
            f'<path class="strip" d="M{x(proven)} {y}H{x(ratio)}"/>'
            f'<path class="span" d="M{x(low)} {y - 6}v12m0-6H{x(high)}m0-6v12"/>'
            f'<circle cx="{x(ratio)}" cy="{y}" r="3"/></g>'
        )
    legend = f"Dashed: {'; '.join(chart.marks)}." * bool(chart.marks)
    return _chart(chart.title, bottom, [*parts, _text(right, bottom + 38, legend, "end")])


def memory_chart(chart: MemoryChart) -> str:
    """Memory runs across, on a logarithmic scale. Dotted lines lead to the names."""
    points = sorted(chart.points, key=lambda point: (-point.interval.ratio, -point.memory))
    bottom = _TOP + max(260, _LABEL_HEIGHT * len(points))
    top = max(1.0, *(point.interval.high for point in points))
    powers = [math.log10(max(point.memory, 1)) for point in points]
    first, last = math.floor(min(powers)), math.floor(max(powers)) + 1

    def x(power: float) -> float:
        return round(_LEFT + (_RIGHT - _LEFT) * (power - first) / (last - first), 1)

    def y(ratio: float) -> float:
        return round(bottom - (bottom - _TOP) * ratio / top, 1)

    parts = []
    for ratio in (top * quarter / 4 for quarter in range(5)):
        parts.append(f'<path class="grid" d="M{_LEFT} {y(ratio)}H{_RIGHT}"/>')
        parts.append(_text(_LEFT - 8, y(ratio) + 4, f"{ratio:.3g}", "end"))
    for decade in range(first, last + 1):
        parts.append(f'<path class="grid" d="M{x(decade)} {_TOP}V{bottom}"/>')
        parts.append(_text(x(decade), bottom + 18, f"{10**decade:,}", "middle"))
    parts.append(_text((_LEFT + _RIGHT) / 2, bottom + 38, f"peak memory, {chart.unit}", "middle"))
    upright = _text(-(_TOP + bottom) / 2, 12, "worst-case ratio", "middle")
    parts.append(f'<g transform="rotate(-90)">{upright}</g>')
    heights = _spread([y(point.interval.ratio) for point in points], bottom)
    for (label, memory, (low, ratio, high)), power, height in zip(
        points, powers, heights, strict=True
    ):
        parts.append(
            f'<g class="point"><title>{escaped(label)}: {ratio_text(ratio)}, {memory:,}</title>'
            f'<path class="lead" d="M{x(power)} {y(ratio)}L{_RIGHT + 10} {height}"/>'
            f'<path class="span" d="M{x(power)} {y(low)}V{y(high)}"/>'
            f'<circle cx="{x(power)}" cy="{y(ratio)}" r="4"/>'
            f"{_text(_RIGHT + 14, height + 4, f'{_cut(label)} ({memory:,})', 'start')}</g>"
        )
    return _chart(chart.title, bottom, parts)


def curves_chart(chart: Curves) -> str:
    (low, high), count = chart.span, len(chart.curves)
    bottom, step = _TOP + max(300, _LABEL_HEIGHT * count), min(5, 200 / count / len(chart.ticks))

    def x(place: float, index: float) -> float:
        return round(
            _LEFT + 24 + (_RIGHT - _LEFT - 48) * place + step * (index - (count - 1) / 2), 1
        )

    def y(ratio: float) -> float:
        return round(bottom - (bottom - _TOP) * (ratio - low) / (high - low), 1)

    parts, free = [_text((_LEFT + _RIGHT) / 2, bottom + 38, chart.key, "middle")], 0.0
    for ratio in (low + (high - low) * quarter / 4 for quarter in range(5)):
        parts.append(f'<path class="grid" d="M{_LEFT} {y(ratio)}H{_RIGHT}"/>')
        parts.append(_text(_LEFT - 8, y(ratio) + 4, f"{ratio:.4g}", "end"))
    for place, tick in sorted(zip(chart.places, chart.ticks, strict=True)):
        if (centre := x(place, (count - 1) / 2)) - 4 * len(tick) > free:
            parts.append(_text(centre, bottom + 18, tick, "middle"))
            free = centre + 4 * len(tick)
    for i, (name, curve) in enumerate(chart.curves.items()):
        line, bars, dots, height = "", "", "", _TOP + _LABEL_HEIGHT * (i + 0.5)
        for place, one in sorted(zip(chart.places, curve, strict=True), key=lambda p: p[0]):
            line += (
                f"{'L' if line[-1:].isdigit() else 'M'}{x(place, i)} {y(one.ratio)}" if one else " "
            )
            if one:
                bars += f"M{x(place, i)} {y(one.low)}V{y(one.high)}"
                dots += f'<circle cx="{x(place, i)}" cy="{y(one.ratio)}" r="3"/>'
        dashes = ("none", "6 3", "2 3")[i % 3]
        parts.append(
            f'<g class="point" style="--accent:{curve_colour(i)}"><title>{escaped(name)}</title>'
            f'<path class="span" stroke-dasharray="{dashes}" d="{line}M{_RIGHT + 14} {height}h22"/>'
            f'<path class="span" d="{bars}"/>{dots}'
            f"{_text(_RIGHT + 42, height + 4, _cut(name), 'start')}</g>"
        )
    return _chart(chart.title, bottom, parts)


def _chart(title: str, bottom: float, parts: Sequence[str]) -> str:
    return (
        f'<svg class="chart" viewBox="0 0 {_WIDTH} {bottom + 46}" role="img" '
        f'aria-label="{escaped(title)}">{"".join(parts)}</svg>'
    )


def _cut(label: str) -> str:
    return label if len(label) <= _LONGEST_LABEL else label[: _LONGEST_LABEL - 1] + "…"


def _spread(heights: Sequence[float], bottom: float) -> Iterator[float]:
    """Increasing heights, moved apart until labels at them do not overlap."""
    previous = -math.inf
    for i, height in enumerate(heights):
        lowest = bottom - _LABEL_HEIGHT * (len(heights) - 1 - i)
        previous = min(max(height, previous + _LABEL_HEIGHT), lowest)
        yield round(previous, 1)


def _text(x: float, y: float, text: str, anchor: str) -> str:
    return f'<text x="{x:g}" y="{y:g}" text-anchor="{anchor}">{escaped(text)}</text>'
