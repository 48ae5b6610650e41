"""Writes the pages of the docs that only list what the code declares: `make docs`."""

import json
from collections.abc import Iterator, Mapping
from importlib import import_module
from pathlib import Path

from norms.codes.registry import NORMS
from norms.project.headings import ElementHeading, ProjectHeading
from norms.schema.fields import Choice, Model, Number, OneOf, Prose, Quantity
from norms.schema.named import Named
from norms.schema.tree import Field, Group, ListOf, Shape, fields_of
from norms.sheet.display import Display
from norms.sheet.tables import read_table

ROOT = Path(__file__).parent.parent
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


def _tables(
    heading: str, model: type[Model], rows_said: set[str], models_said: set[type]
) -> Iterator[str]:
    """A row that an earlier table has is only named."""
    rows = {
        field.name: f"| `{field.name}` | {_SAY(field.label.title)}. {_SAY(field.label.help)} "
        f"| {_accepts(field.shape)} | {_default(field)} |"
        for field in fields_of(model).values()
    }
    new = [row for row in rows.values() if row not in rows_said]
    repeated = ", ".join(f"`{name}`" for name, row in rows.items() if row in rows_said)
    rows_said.update(new)
    yield f"\n{heading}"
    if new:
        yield "\n| Key | Meaning | Accepts | Default |\n|---|---|---|---|\n" + "\n".join(new)
    if repeated:
        yield f"\nAs above: {repeated}."
    for field in fields_of(model).values():
        for title, inner in _inner_models(field):
            if inner not in models_said:
                models_said.add(inner)
                yield from _tables(f"### {title}", inner, rows_said, models_said)


def inputs_page(title: str, models: Mapping[str, type[Model]], intro: str = "") -> Iterator[str]:
    yield f"# {title}\n\n{_INPUTS}".rstrip()
    rows_said: set[str] = set()
    models_said: set[type] = set()
    for heading, model in models.items():
        yield from _tables(f"## {heading}", model, rows_said, models_said)


def pages() -> dict[Path, str]:
    headings: dict[str, type[Model]] = {"The project": ProjectHeading, "An element": ElementHeading}
    lines = {
        "readings.md": readings_page(),
        "inputs/common.md": inputs_page("Inputs under every norm", headings),
    }
    for norm in NORMS.values():
        models = {"`settings`": norm.settings} | {f"`{k.key}`": k.model for k in norm.kinds}
        lines[f"inputs/{norm.key}.md"] = inputs_page(f"Inputs under `{norm.key}`", models)
    return {ROOT / "docs" / name: "\n".join(page) + "\n" for name, page in lines.items()}


if __name__ == "__main__":
    for page_path, text in pages().items():
        page_path.parent.mkdir(exist_ok=True)
        page_path.write_text(text, encoding="utf-8", newline="\n")
