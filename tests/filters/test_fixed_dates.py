"""The array reader of dates gives what pandas gives, or leaves the column to it."""

import random
from datetime import datetime, timedelta

import numpy as np

from hotruss._filters import dates, fixed_dates


def test_it_agrees_with_pandas_on_mangled_columns(monkeypatch):
    monkeypatch.setattr(fixed_dates, "_SLICE", 3)
    rng, taken = random.Random(0), 0
    for _ in range(1500):
        day = rng.choice([day for day in dates._DAYS if "%m" in day])
        notation = dates.Notation(day, rng.choice(" T"), rng.choice(["", *dates._CLOCKS[:3]]))
        times = [datetime(1670, 1, 1) + timedelta(seconds=rng.randrange(600 * 31_556_952)) for _ in range(4)]
        texts = [time.strftime(notation.format) for time in times]
        row, place = rng.randrange(4), rng.randrange(len(texts[0]))
        slip = rng.choice([*"01234569 -/:\n\0é٣", "", "11"])
        texts[row] = texts[row][:place] + slip + texts[row][place + 1 :]
        moments = fixed_dates.fixed_moments(np.array(texts, object), notation.format)
        padded = np.array([text.encode() for text in texts], rng.choice(["S", "S32"]))
        np.testing.assert_equal(fixed_dates.fixed_moments(padded, notation.format), moments)
        if moments is not None:
            taken += 1
            with monkeypatch.context() as general:
                general.setattr(dates, "fixed_moments", lambda *_: None)
                np.testing.assert_array_equal(moments, dates._moments(texts, notation), str(texts))
    assert taken > 100


def test_it_takes_just_the_days_that_the_calendar_has():
    for year in (1678, 1900, 2000, 2023, 2024, 2261):
        days = np.arange(f"{year}-01", f"{year + 1}-01", dtype="M8[D]")
        right = dict(zip(map(str, days), days.astype("M8[us]").view(np.int64), strict=True))
        for text in (f"{year}-{month:02}-{day:02}" for month in range(14) for day in (0, 1, *range(28, 33))):
            moments = fixed_dates.fixed_moments(np.array([text], object), "%Y-%m-%d")
            assert (None if moments is None else moments[0]) == right.get(text), text
