"""Users' text in the report's charts."""

import html


def chart_text(text: object) -> str:
    """Text that plotly shows as it is, with no tags and no ``%{…}`` templates."""
    return html.escape(str(text), quote=False).replace("%{", "&#37;{")
