"""What a form offers for a load from another element."""

from functools import cached_property

from designs.projects.chain import Chain
from designs.projects.models import Element
from norms.interface.forms import Option
from norms.interface.loads import Settings, distinct_outputs
from norms.interface.projects import by_group
from norms.interface.text import joined


class LinkOptions:
    """Nothing is read from the database until a form holds a link."""

    def __init__(self, element: Element, settings: Settings) -> None:
        self._element, self._settings = element, settings
        self._outputs: dict[str, list[Option]] = {}

    @cached_property
    def sources(self) -> list[Option]:
        others = self._element.project.live_elements().exclude(pk=self._element.pk)
        rows = others.values_list("name", "description", "group", "verdict")
        options = (
            Option(name, joined(" · ", name, description) if description else name, group)
            for name, description, group, verdict in rows
            if verdict.get("gives", True)
        )
        derived = Chain(self._element.project, (), self._settings, whole=True).derived.values()
        giving = (
            Option(row.name, joined(" · ", row.name, row.description), row.group)
            for row in derived
            if row.derived.group
            and row.derived.role not in ("connector", "joint", "footing", "decking")
        )
        groups = by_group([*options, *giving], lambda option: str(option.group))
        return [option for group in groups.values() for option in group]

    def outputs(self, source: str) -> list[Option]:
        if source not in self._outputs:
            chain = Chain.above(self._element.project, [source], self._settings)
            found = chain.upstream([source]).get(source)
            self._outputs[source] = [
                Option(keys[0], output.title, aliases=tuple(keys[1:]))
                for keys, output in distinct_outputs(found.outputs if found else {})
            ]
        return self._outputs[source]
