"""Which of this machine's fonts a figure's text is set in."""

from __future__ import annotations

from functools import cache

from matplotlib.font_manager import fontManager

LATIN_FONTS = ("Arial", "Liberation Sans", "Helvetica", "Arimo")
OTHER_FONTS = ("DejaVu Sans", "Noto Sans CJK JP", "Microsoft YaHei", "Malgun Gothic", "Arial Unicode MS")


@cache
def usual_families() -> list[str]:
    installed = set(fontManager.get_font_names())
    latin, others = ([name for name in names if name in installed] for names in (LATIN_FONTS, OTHER_FONTS))
    return [*latin[:1], *others, "sans-serif"]


def narrowing() -> float:
    """matplotlib's own font is wider than text is given room for, so it is set smaller."""
    return 1 if usual_families()[0] in LATIN_FONTS else 0.88
