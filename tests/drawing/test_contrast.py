"""Every colour of text can be read on every colour that lies behind text."""

from itertools import product

import numpy as np
import pytest

from hotruss_dashboard.drawing.colors import THEMES, to_rgb

TEXT = ("foreground", "muted", "accent", "truss", "core", "danger")
BEHIND = ("ground", "surface", "raised", "accent_soft")
WCAG_AA = 4.5


def luminance(color):
    channels = to_rgb([color])[0] / 255
    linear = np.where(channels <= 0.04045, channels / 12.92, ((channels + 0.055) / 1.055) ** 2.4)
    return linear @ (0.2126, 0.7152, 0.0722)


@pytest.mark.parametrize("theme", THEMES)
def test_text_has_the_contrast_that_wcag_asks_for(theme):
    colors = THEMES[theme].named()
    for text, behind in product(TEXT, BEHIND):
        darker, lighter = sorted([luminance(colors[text]), luminance(colors[behind])])
        assert (lighter + 0.05) / (darker + 0.05) >= WCAG_AA, (text, behind)
