"""The days and moments that a date and a wall clock's time can mean."""

import re
from contextlib import suppress
from datetime import date, datetime, timedelta, timezone, tzinfo

# Outside these a date is a slip, or what a spreadsheet puts before a bare time.
YEARS = range(1971, 2096)
CLOCKS_WENT_BACK = "the clocks went back, so its hour came twice"
_MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec".split()
MONTH = rf"(?:{'|'.join(_MONTHS)})[a-z]*"
_ZONE_HOURS = {"Z": 0, "UTC": 0, "GMT": 0} | {
    f"{region}{season}T": hours + (season == "D")
    for region, hours in {"E": -5, "C": -6, "M": -7, "P": -8, "AK": -9}.items()
    for season in "SD"
}
ZONE = rf"(?:{'|'.join(_ZONE_HOURS)})"


def zone_named(text: str) -> tzinfo:
    """From `CDT`, `Z`, `-05`, `-0500` or `-05:00`. Raises ValueError for an offset past a day."""
    if (hours := _ZONE_HOURS.get(text.upper())) is not None:
        return timezone(timedelta(hours=hours))
    digits = text[1:].replace(":", "").ljust(4, "0")
    offset = timedelta(hours=int(digits[:2]), minutes=int(digits[2:]))
    return timezone(-offset if text[0] == "-" else offset)


def possible_days(text: str) -> list[date]:
    """Every day that it may be, likeliest first: month first as in America, unless it has dots."""
    parts, orders = re.findall(r"[0-9]+|[a-z]{3,}", text.lower()), ["mdy", "ymd", "dmy"]
    splits = dict.fromkeys(orders, parts)
    if len(parts) == 1:
        run, year = parts[0], len(parts[0]) - 4
        splits = {order: [run[:2], run[2:4], run[4:]] for order in orders}
        splits["ymd"] = [run[:year], run[year:-2], run[-2:]]
        orders = ["ymd", "mdy", "dmy"]
    elif "." in text or "/" in text or any(part.isalpha() for part in parts):
        orders = ["dmy", "mdy"] if "." in text else ["mdy", "dmy"]
        orders += ["ymd"] if parts and len(parts[0]) == 4 else []
    days = []
    for order in orders:
        with suppress(ValueError):
            days.append(_day(dict(zip(order, splits[order], strict=True))))
    # A short year that has not come yet is some other part of the date.
    past = [day for day in days if day.year <= date.today().year + 1]
    return list(dict.fromkeys(past or days))


def _day(parts: dict[str, str]) -> date:
    month, day, year = parts["m"], parts["d"], parts["y"]
    if len(year) not in (2, 4) or len(day) > 2 or (len(month) > 2 and not month.isalpha()):
        raise ValueError
    found = date(
        int(year) + (2000 if len(year) == 2 else 0),
        _MONTHS.index(month[:3]) + 1 if month.isalpha() else int(month),
        int(day),
    )
    if found.year not in YEARS:
        raise ValueError
    return found


def possible_moments(day: date, seconds: float, zone: tzinfo | None) -> list[float]:
    """In Unix seconds: two in the hour that is repeated when the clocks go back."""
    wall = datetime(day.year, day.month, day.day, tzinfo=zone) + timedelta(0, seconds)
    first_s, second_s = wall.timestamp(), wall.replace(fold=1).timestamp()
    return [first_s, second_s] if second_s > first_s else [first_s]
