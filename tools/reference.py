"""Writes the pages of the docs that only list what the code declares: `make docs`."""

import json
from collections.abc import Collection, Iterator
from importlib import import_module
from itertools import groupby
from pathlib import Path

from norms.building.inputs import building_model
from norms.codes.registry import NORMS
from norms.project.headings import Annex, ElementHeading, ProjectHeading
from norms.schema.fields import Choice, Model, Number, OneOf, Prose, Quantity
from norms.schema.named import Named
from norms.schema.tree import Field, Group, ListOf, Shape, fields_of
from norms.sheet.display import Display
from norms.sheet.tables import read_table

ROOT = Path(__file__).parent.parent
Editions = dict[str, type[Model]]  # one model as each edition of a norm has it
_SAY = Display().text
_READINGS = """# Readings of the norms

The texts have misprints and gaps. This page gives the reading that Tijeral builds. Each one also
shows as a note at the step that it affects. `make docs` writes this page from `readings.csv`.

| Basis | Meaning |
|---|---|
| settled | A second source or arithmetic proves it. |
| printed | The text is followed as it stands. |
| safe | The intent is unknown, and the stricter reading is taken. |
| interpretation | The text is silent, and this is Tijeral's choice. |
"""
_INPUTS = """Every key, with its limits. `make docs` writes this page from the input models. A key
with no default is required. See also [the project file](../project-file.md).
"""


def readings_page() -> Iterator[str]:
    yield _READINGS.rstrip()
    for path in sorted(ROOT.glob("norms/**/readings.csv")):
        package = ".".join(path.parent.relative_to(ROOT / "norms").parts)
        yield f"\n## `{package}`\n\n{import_module(f'norms.{package}').__doc__}\n"
        yield "| Clause | Reading | Basis |\n|---|---|---|"
        for row in read_table(str(path), path.name):
            yield f"| {row['clause']} | {row['en']} | {row['basis']} |"


def _accepts(shape: Shape) -> str:
    match shape:
        case Quantity():
            return f"{'0, or ' * shape.or_zero}{shape.low} to {shape.high}"
        case Number():
            return f"{shape.low:g} to {shape.high:g}"
        case Prose():
            return f"text, up to {shape.longest} characters"
        case Choice() if callable(shape.source):
            return "a key or name from `settings`"
        case Choice():
            return ", ".join(f"`{option.key}`" for option in shape.options(None))
        case ListOf(items=Named() as named):
            columns = ", ".join(f"`{column}`" for column in named.columns)
            value = f"[{columns}]" if len(named.columns) > 1 else columns or "its other keys"
            return f"an object of {named.fewest} to {named.most} entries, `name` → {value}"
        case ListOf():
            return f"a list of {shape.items.fewest} to {shape.items.most}: {_accepts(shape.item)}"
        case OneOf():
            return "an object with one of " + ", ".join(f"`{tag}`" for tag in shape.variants)
    return "an object" if isinstance(shape, Group) else "`true`, `false`"


def _default(field: Field) -> str:
    if field.required:
        return ""
    if field.default is None:
        return _SAY(field.label.blank)
    if isinstance(field.default, Model):
        given = {name: getattr(field.default, name) for name in field.default.model_fields_set}
        return f"`{json.dumps(given, sort_keys=True)}`" if given else "empty"
    return f"`{json.dumps(field.default)}`"


def _inner_models(field: Field) -> list[tuple[str, type[Model]]]:
    shape = field.shape.item if isinstance(field.shape, ListOf) else field.shape
    if isinstance(shape, OneOf):
        return [(f"`{field.name}` with `{tag}`", model) for tag, model in shape.variants.items()]
    return [(f"`{field.name}`", shape.model)] if isinstance(shape, Group) else []


def _row(field: Field) -> tuple[str, str, str]:
    meaning = f"{_SAY(field.label.title)}. {_SAY(field.label.help)}"
    return meaning, _accepts(field.shape), _default(field)


def _rows(models: Editions, every: Collection[str]) -> Iterator[tuple[str, str]]:
    """Each key with its row. A row that only some of the page's editions have says which."""
    found: dict[tuple[str, str, str, str], list[str]] = {}
    for edition, model in models.items():
        for field in fields_of(model).values():
            found.setdefault((field.name, *_row(field)), []).append(edition)
    order = list(dict.fromkeys(name for name, *_ in found))
    for row in sorted(found, key=lambda row: order.index(row[0])):
        name, meaning, accepts, default = row
        only = "" if len(found[row]) == len(every) else f"**Only in {', '.join(found[row])}.** "
        yield name, f"| `{name}` | {only}{meaning} | {accepts} | {default} |"


def _tables(
    heading: str, models: Editions, every: Collection[str], said: set[object]
) -> Iterator[str]:
    """`said` holds the rows and the models of earlier tables. Such a row is only named."""
    rows = list(_rows(models, every))
    new = [row for _, row in rows if row not in said]
    repeated = ", ".join(dict.fromkeys(f"`{name}`" for name, row in rows if row in said))
    said.update(new)
    yield f"\n{heading}"
    if new:
        yield "\n| Key | Meaning | Accepts | Default |\n|---|---|---|---|\n" + "\n".join(new)
    if repeated:
        yield f"\nAs above: {repeated}."
    inner: dict[str, Editions] = {}
    for edition, model in models.items():
        for field in fields_of(model).values():
            for title, each in _inner_models(field):
                inner.setdefault(title, {})[edition] = each
    for title, editions in inner.items():
        if (key := tuple(editions.values())) not in said:
            said.add(key)
            yield from _tables(f"### {title}", editions, every, said)


def inputs_page(title: str, models: dict[str, Editions]) -> Iterator[str]:
    yield f"# {title}\n\n{_INPUTS}".rstrip()
    every = {edition for editions in models.values() for edition in editions}
    said: set[object] = set()
    for heading, editions in models.items():
        yield from _tables(f"## {heading}", editions, every, said)


def pages() -> dict[Path, str]:
    common: dict[str, Editions] = {
        "The project": {"": ProjectHeading},
        "An element": {"": ElementHeading},
        "An annex": {"": Annex},
    }
    lines = {
        "readings.md": readings_page(),
        "inputs/common.md": inputs_page("Inputs under every norm", common),
    }
    # The editions of one norm share a page.
    for name, grouped in groupby(NORMS.values(), lambda norm: norm.key.partition("-")[0]):
        norms = list(grouped)
        models: dict[str, Editions] = {}
        for norm in norms:
            edition = norm.key.partition("-")[2]
            models.setdefault("`settings`", {})[edition] = norm.settings
            for kind in norm.kinds:
                models.setdefault(f"`{kind.key}`", {})[edition] = kind.model
        models["`building`"] = {each.key.partition("-")[2]: building_model(each) for each in norms}
        title = "Inputs under " + " and ".join(f"`{norm.key}`" for norm in norms)
        lines[f"inputs/{name if len(norms) > 1 else norms[0].key}.md"] = inputs_page(title, models)
    return {ROOT / "docs" / name: "\n".join(page) + "\n" for name, page in lines.items()}


if __name__ == "__main__":
    for page_path, text in pages().items():
        page_path.parent.mkdir(exist_ok=True)
        page_path.write_text(text, encoding="utf-8", newline="\n")
