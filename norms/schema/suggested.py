"""A text that must name one of a list too long for a picker, such as a district."""

from collections import defaultdict
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import Any

from norms.schema.fields import Prose, nearest
from norms.schema.problems import Refusal, excerpt
from norms.sheet.text import N_, folded, joined


@dataclass(frozen=True)
class Suggested(Prose):
    """`names` gives the whole names, whose parts stand between commas. It may be left empty.

    Its first parts are enough where they fit only one name.
    """

    names: Callable[[], Sequence[str]] = tuple

    @cached_property
    def _by_parts(self) -> dict[str, list[str]]:
        found = defaultdict(list)
        for name in self.names():
            parts = _parts(name)
            for count in range(1, len(parts) + 1):
                found[",".join(parts[:count])].append(name)
        return found

    def read(self, value: object, settings: Any) -> str:
        text = super().read(value, settings)
        if not text:
            return text
        match self._by_parts.get(",".join(_parts(text)), []):
            case [name]:
                return name
            case []:
                first = {name.partition(",")[0] for name in self.names()}
                cause = N_("“{value}” is not in the table; leave it empty, or try {options}")
                raise Refusal(
                    cause(
                        value=excerpt(text), options=nearest(text.partition(",")[0], first) or "…"
                    )
                )
            case several:
                cause = N_("several places have that name: {options}")
                raise Refusal(cause(options=joined("; ", *several[:8])))


def _parts(name: str) -> list[str]:
    return [folded(part) for part in name.split(",") if part.strip()]
