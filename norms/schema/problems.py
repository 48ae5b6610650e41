"""Bad input: where it is and why."""

from collections.abc import Sequence
from dataclasses import dataclass

from norms.sheet.display import Display
from norms.sheet.text import Text, Words

Path = tuple[str | int, ...]


class NamedIndex(int):
    """The place of a row that the file knows by its name."""

    name: str

    def __new__(cls, index: int, name: str) -> "NamedIndex":
        place = super().__new__(cls, index)
        place.name = excerpt(name)
        return place


class Refusal(ValueError):  # noqa: N818 - pydantic reports it as a validation error
    """Raised inside a validator. `path` leads from the validated value to the field at fault."""

    def __init__(self, cause: Text, *path: str | int) -> None:
        super().__init__(cause.english)
        self.cause, self.path = cause, path


@dataclass(frozen=True)
class Problem:
    cause: Text
    path: Path = ()
    labels: tuple[Words, ...] = ()
    element: str | None = None

    @property
    def field(self) -> str:
        """The keys in the file, with items counted from 1: `loads[2].at`."""
        keys = (step.name if isinstance(step, NamedIndex) else step for step in self.path)
        steps = (f"[{key + 1}]" if isinstance(key, int) else f".{key}" for key in keys)
        return "".join(steps).removeprefix(".")

    def label(self, display: Display) -> str:
        return " › ".join(filter(None, map(display.text, self.labels)))

    def on_a_page(self, display: Display) -> str:
        """For someone who sees a form, and not the keys of a file."""
        place = self.label(display) or self.field
        return ": ".join(filter(None, (self.element, place, display.text(self.cause))))

    def message(self, display: Display) -> str:
        label = self.label(display)
        place = f"{label} ({self.field})" if label else self.field
        return ": ".join(filter(None, (self.element, place, display.text(self.cause))))


class InputError(ValueError):
    """The input cannot be checked. Each line names the element, the field and the cause."""

    def __init__(self, problems: Sequence[Problem]) -> None:
        super().__init__("\n".join(problem.message(Display()) for problem in problems))
        self.problems = problems


def excerpt(value: object) -> str:
    """Gives a value as it can be quoted in a message: short and printable."""
    if isinstance(value, list | dict):
        return "[…]" if isinstance(value, list) else "{…}"
    text = "…" if isinstance(value, int) and value.bit_length() > 200 else str(value)
    text = "".join(c if c.isprintable() else "�" for c in text[:41])
    return text if len(text) <= 40 else text[:39] + "…"
