"""How figures are written, on the terminal and in the report."""

import html


def three_digits(value: float) -> str:
    return f"{value:,.0f}" if value >= 99.95 else f"{value:.3g}"


def duration(seconds: float) -> str:
    return f"{three_digits(seconds * 1000)} ms" if seconds < 0.9995 else f"{three_digits(seconds)} s"


def factor(ratio: float) -> str:
    return f"{ratio:,.0f}×" if ratio >= 9.95 else f"{ratio:.1f}×" if ratio >= 0.095 else f"{ratio:.2f}×"


def chart_text(text: object) -> str:
    """Text that plotly shows as it is, with no tags and no ``%{…}`` templates."""
    return html.escape(str(text), quote=False).replace("%{", "&#37;{")
