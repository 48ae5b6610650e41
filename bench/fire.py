"""Members with a required time in the live form, which also searches for how long they last."""

from collections.abc import Iterator

from bench import Measured
from bench.live_form import Edit, measure_edits
from norms.codes.registry import NORMS
from norms.examples.files import kind_example

_IN_FIRE = {"section": {"b": "190 mm", "h": "240 mm"}, "fire_time": 30}
_RATES: dict[str, dict[str, float]] = {"e010-2014": {"charring_rate": 0.6}, "ec5-2004": {}}


def _in_fire(norm: str, kind: str) -> Edit:
    source = kind_example(NORMS[norm], NORMS[norm].kind(kind), "es")
    member = source["elements"][0]
    member["inputs"] |= _IN_FIRE | _RATES[norm]
    return Edit(f"a {kind} of {norm} in fire", source, member["name"])


def measure() -> Iterator[Measured]:
    return measure_edits([_in_fire(norm, kind) for norm in _RATES for kind in ("beam", "column")])
