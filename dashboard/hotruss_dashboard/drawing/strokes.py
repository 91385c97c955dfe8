"""Antialiased lines and discs on a canvas of (height, width, 4) float32."""

import numpy as np

from .compilation import Array, kernel

RED, GREEN, BLUE, ALPHA = 0, 1, 2, 3
#: However much ink a pixel holds, a new line claims this share of its colour, so later lines lie on top.
LEAST_SHARE = 0.45
#: The least ink of a long line, as a share of a short one's.
FAINTEST = 0.05


@kernel
def draw_lines(canvas: Array, points: Array, edges: Array, colors: Array, width: float, reach: float) -> None:
    """Add ink to ALPHA, without limit, and mix each line's colour in. Lines fade past ``reach`` pixels."""
    rows, columns = canvas.shape[0], canvas.shape[1]
    pixels = canvas.reshape(-1, 4)
    for edge in range(len(edges)):
        x0, y0 = points[edges[edge, 0], 0], points[edges[edge, 0], 1]
        x1, y1 = points[edges[edge, 1], 0], points[edges[edge, 1], 1]
        length = np.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2)
        # Walk along the longer axis, called a; b is the other one.
        steep = abs(y1 - y0) > abs(x1 - x0)
        a0, b0, a1, b1 = (y0, x0, y1, x1) if steep else (x0, y0, x1, y1)
        a_cells, b_cells = (rows, columns) if steep else (columns, rows)
        if a0 > a1:
            a0, b0, a1, b1 = a1, b1, a0, b0
        if a1 - a0 < 1e-3 or max(b0, b1) < -width or min(b0, b1) > b_cells + width:
            continue
        slope, half = (b1 - b0) / (a1 - a0), width * length / (a1 - a0) / 2
        strength = max((reach / (reach + length)) ** 1.5, FAINTEST)
        insistence = np.float32(LEAST_SHARE / np.sqrt(strength))
        red, green, blue = (
            np.float32(colors[edge, 0]),
            np.float32(colors[edge, 1]),
            np.float32(colors[edge, 2]),
        )
        a_step, b_step = (columns, 1) if steep else (1, columns)
        first, last = a0, a1
        if abs(slope) > 1e-6:  # skip the stretches that pass beside the canvas
            enters, leaves = a0 + (-half - 1 - b0) / slope, a0 + (b_cells + half + 1 - b0) / slope
            first, last = max(first, min(enters, leaves)), min(last, max(enters, leaves))
        for a in range(int(max(first, 0.0)), int(min(last + 1, a_cells))):
            along = strength * (min(a1, a + 1.0) - max(a0, float(a)))
            middle = b0 + slope * (a + 0.5 - a0)
            for b in range(int(max(middle - half, 0.0)), int(min(middle + half + 1, b_cells))):
                ink = np.float32(along * (min(middle + half, b + 1.0) - max(middle - half, float(b))))
                if ink > 1e-6:
                    pixel = np.uint64(a * a_step + b * b_step)
                    pixels[pixel, ALPHA] += ink
                    share = max(ink / pixels[pixel, ALPHA], insistence * ink)
                    pixels[pixel, RED] += share * (red - pixels[pixel, RED])
                    pixels[pixel, GREEN] += share * (green - pixels[pixel, GREEN])
                    pixels[pixel, BLUE] += share * (blue - pixels[pixel, BLUE])


@kernel
def lay_ink(canvas: Array, ink: Array, gain: float, opacity: float) -> None:
    """Lay what ``draw_lines`` drew over the canvas, ever more opaque with more ink but never solid."""
    for row in range(canvas.shape[0]):
        for column in range(canvas.shape[1]):
            amount = gain * ink[row, column, ALPHA]
            if amount > 0:
                alpha = opacity * (amount / (1 + amount)) ** 0.62
                total = alpha + (1 - alpha) * canvas[row, column, ALPHA]
                for channel in range(3):
                    canvas[row, column, channel] += (alpha / total) * (
                        ink[row, column, channel] - canvas[row, column, channel]
                    )
                canvas[row, column, ALPHA] = total


@kernel
def draw_discs(canvas: Array, points: Array, radii: Array, colors: Array, rim: Array) -> None:
    """Paint discs in order. Large ones get a rim, which sets them off from what is behind."""
    for disc in range(len(points)):
        x, y, radius = points[disc, 0], points[disc, 1], radii[disc]
        rim_width = min(max(0.35 * (radius - 1.2), 0.0), 1.2)
        outer = radius + rim_width + 0.5
        for row in range(int(max(y - outer, 0.0)), int(min(y + outer + 1, canvas.shape[0]))):
            for column in range(int(max(x - outer, 0.0)), int(min(x + outer + 1, canvas.shape[1]))):
                distance = np.sqrt((column + 0.5 - x) ** 2 + (row + 0.5 - y) ** 2)
                alpha = min(outer - distance, 1.0)
                if alpha > 1e-3:
                    filled = min(max(radius + 0.5 - distance, 0.0) / alpha, 1.0)
                    total = alpha + (1 - alpha) * canvas[row, column, ALPHA]
                    for channel in range(3):
                        color = filled * colors[disc, channel] + (1 - filled) * rim[channel]
                        canvas[row, column, channel] += alpha / total * (color - canvas[row, column, channel])
                    canvas[row, column, ALPHA] = total
