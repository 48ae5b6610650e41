"""The schedule of elements, with what a builder needs of each."""

from collections.abc import Iterator, Sequence

from django.utils.translation import gettext as _

from designs.rendering.document.tree import (
    Block,
    Cell,
    Line,
    Paragraph,
    Row,
    Strong,
    Styled,
    Table,
    chapter,
    heading_cell,
)
from designs.rendering.document.words import ratio, verdict
from designs.rendering.memoria.contents import Entry, Memoria
from designs.rendering.memoria.inputs import worded_input
from norms.interface.forms import ListOf, Model, fields_of
from norms.interface.projects import by_group
from norms.interface.text import N_, joined

_SHORT = {
    "type": N_("type {value}"),
    "spans": N_("span {value}"),
    "span": N_("span {value}"),
    "overhangs": N_("overhangs {value}"),
    "length": N_("length {value}"),
    "height": N_("height {value}"),
    "pitch": N_("pitch {value}"),
    "slope": N_("pitch {value}"),
    "spacing": N_("every {value}"),
    "stud_spacing": N_("studs every {value}"),
    "bearing_length": N_("seat {value}"),
    "anchor_spacing": N_("fixed every {value}"),
}
_UPRIGHT = ("stud", "jamb", "chord", "post")  # whose cut lengths are given instead
_WHOLE = ("construction", "sheathing")
_MOST_HARDWARE = 3


def _sheathing(memoria: Memoria, model: Model) -> Iterator[object]:
    """Its sizes and its nailing, even where they are the usual ones."""
    yield model.title
    for name, item in fields_of(type(model)).items():
        value = getattr(model, name)
        if value and (value != item.default or not item.label.more):
            said = worded_input(item.shape, value, memoria.project.settings)
            yield item.label.title if value is True else joined(": ", item.label.title, said)


def building_notes(memoria: Memoria, entry: Entry) -> list[str]:
    """Words an element's spans, spacing, sheathing, nailing and hardware."""
    inputs, derived, settings = (
        entry.element.inputs,
        entry.element.derived,
        memoria.project.settings,
    )
    fields, found = fields_of(type(inputs)), list[object](derived.layout if derived else ())
    is_sketchy = derived and derived.role in (
        "plate",
        "shear_wall",
        "diaphragm",
        "collector",
        "connector",
    )
    for name, words in _SHORT.items():
        value = getattr(inputs, name, None)
        is_of_a_joint = name in ("pitch", "type") and entry.element.kind.key != "truss"
        is_idle = (name, entry.role) == ("bearing_length", "lintel") or (
            name == "length" and entry.role in _UPRIGHT
        )
        if (
            not value
            or is_idle
            or is_of_a_joint
            or (is_sketchy and (name, entry.role) != ("anchor_spacing", "diaphragm"))
        ):
            continue
        shape = fields[name].shape
        values = (
            [(shape.item, each) for each in value if each]
            if isinstance(shape, ListOf)
            else [(shape, value)]
        )
        if values:
            said = joined(" + ", *(worded_input(*each, settings) for each in values))
            found.append(words(value=said))
    for name in (name for name in _WHOLE if isinstance(getattr(inputs, name, None), Model)):
        found += _sheathing(memoria, getattr(inputs, name))
    section = memoria.say(entry.sheet.section)
    is_sheathed = entry.role == "shear_wall"  # its panels have been named
    hardware = dict.fromkeys(
        memoria.say(each.name)
        for each in entry.sheet.hardware
        if each.sort == "nail" or not is_sheathed
    )
    unsaid = [
        each for each in hardware if each not in section and not each.startswith(section[:20])
    ]
    found += unsaid if len(unsaid) <= _MOST_HARDWARE and not hasattr(inputs, "sheathing") else ()
    return [memoria.say(each) for each in found]


def count_of(entry: Entry) -> int:
    derived = entry.element.derived
    return derived.count if derived else entry.element.heading.quantity


def _row(memoria: Memoria, entry: Entry) -> Row:
    say, sheet = memoria.say, entry.sheet
    built = "; ".join(filter(None, (say(sheet.section), *building_notes(memoria, entry))))
    material = Styled(say(sheet.material.name) if sheet.material else "", "users")
    is_counted = not (entry.element.derived and entry.element.derived.role == "plate")
    return Row(
        (
            Cell(
                [
                    Strong(entry.name),
                    " •" * (entry.is_worked and memoria.is_brief),
                    Line(say(entry.element.heading.description), "users"),
                ]
            ),
            Cell(str(count_of(entry)) if is_counted else "—", "number"),
            Cell([built, " " * bool(built), material]),
            Cell(say(sheet.governing.title), "users"),
            Cell(ratio(sheet.governing.ratio, memoria.display), "number"),
            Cell(verdict(sheet.passed, entry.is_open)),
        )
    )


def schedule(memoria: Memoria) -> Iterator[Block]:
    """Writes one row for each element, under its group or, in a short memoria, its family."""
    yield chapter(_("Schedule of elements"), "schedule")
    groups: dict[str, Sequence[Entry]] = dict(
        by_group(memoria.entries, lambda e: memoria.say(e.element.heading.group))
    )
    if memoria.is_brief:
        groups = {memoria.say(title): members for title, members in memoria.families.items()}
        yield Paragraph(
            _(
                "Each element has its own calculation. The one marked • governs its family, and "
                "is worked further on."
            ),
            "caption",
        )
    if memoria.project.house:
        yield Paragraph(
            _(
                "A mark stands for like pieces. Its span, its seat and its ratio are those of "
                "the piece that governs, whose strip of load may be wider than the spacing, as "
                "at a verge."
            ),
            "caption",
        )
    head = [
        heading_cell(_("Element")),
        heading_cell(_("No."), "number"),
        heading_cell(_("Section, how it is built, and material")),
        heading_cell(_("Governing check")),
        heading_cell("η", "number"),
        heading_cell(_("Verdict")),
    ]
    rows = []
    for group, members in groups.items():
        if group:
            rows.append(Row([heading_cell(group, span=len(head))], "group"))
        rows += [_row(memoria, entry) for entry in members]
    yield Table(rows, "listing schedule", head, (25.0, 4.0, 38.0, 17.0, 5.0, 11.0))
