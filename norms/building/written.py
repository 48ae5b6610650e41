"""Numbers as a project file writes them. A load is rounded up, so that it is never less."""

from collections.abc import Iterable, Iterator
from math import ceil, copysign, degrees, floor, log10

from norms.building.forces import Envelope
from norms.schema.fields import Stored

LEAST = 2.0  # N: a smaller force is left out


def rounded_up(value: float, digits: int = 3) -> float:
    if not value:
        return 0.0
    step = 10.0 ** (floor(log10(abs(value))) + 1 - digits)
    return copysign(ceil(abs(value) / step - 1e-6) * step, value)


def kn(force: float) -> str:
    return f"{rounded_up(force) / 1000:.6g} kN"


def kn_m(per_length: float) -> str:
    return f"{rounded_up(per_length):.6g} kN/m"


def kn_m2(per_area: float) -> str:
    return f"{rounded_up(per_area) * 1000:.6g} kN/m2"


def metres(length: float) -> str:
    return f"{round(length, 1) / 1000 + 0:.8g} m"


def mm(length: float) -> str:
    return f"{round(length, 1):g} mm"


def deg(angle: float) -> str:
    return f"{degrees(angle):.6g} deg"


def by_case(envelope: Envelope) -> Iterator[tuple[Stored, float]]:
    """Gives each case's keys as a typed load has them, with its value. What lifts is negative."""
    cases = (
        ({"case": "D"}, envelope.dead),
        ({"case": "L"}, envelope.live),
        ({"case": "L", "long_term": True}, envelope.stored),
        ({"case": "L"}, -envelope.lifting_live),
        ({"case": "Lr"}, envelope.roof_live),
        ({"case": "S"}, envelope.snow),
        ({"case": "W"}, envelope.wind),
        ({"case": "W"}, -envelope.lifting_wind),
        ({"case": "E"}, envelope.earthquake),
    )
    return (each for each in cases if abs(each[1]) >= LEAST)


def named(names: Iterable[str]) -> Stored:
    """Gives the description of a load, which tells where it comes from."""
    distinct = sorted(set(filter(None, names)))
    text = ", ".join(distinct[:3]) + ", …" * (len(distinct) > 3)
    return {"name": text[:80]} if text else {}
