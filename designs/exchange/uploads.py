"""A sheet between its upload and its import, and the meanings of columns that a firm keeps."""

from collections.abc import Iterator, Mapping
from datetime import timedelta
from typing import NamedTuple

from django.db import transaction
from django.db.models import Q
from django.http import QueryDict
from django.utils import timezone

from designs.exchange.models import ColumnChoice, Upload
from designs.exchange.schedule import columns
from designs.exchange.schedule.meanings import IGNORE, Understood, added_to
from designs.exchange.schedule.reading import Options, Schedule
from norms.interface.forms import excerpt
from norms.interface.projects import ENCODINGS
from norms.interface.text import N_, UNITS, Text

_KEPT_FOR, _MOST_OF_ONE_PERSON = timedelta(days=1), 5
_LONGEST_KEPT = 200
_MOST_SAMPLES = 3
_READABLE = (*columns.COLUMNS, columns.SECTION)
# What a column may be read as, and in what unit: the value that is posted, and its title.
MEANINGS: dict[str, Text] = {
    IGNORE: N_("Ignore it"),
    **{column.english: column.title for column in _READABLE},
    **{f"+{column.english}": added_to(column) for column in _READABLE if column.is_load},
}
COLUMN_UNITS = {
    name: UNITS[name].printed
    for name in (
        *("mm", "cm", "m", "kgf/m2", "kN/m2", "tf/m2"),
        *("kgf/m", "kN/m", "tf/m", "kgf", "kN", "tf", "deg"),
    )
} | {"%": "%"}


class Offered(NamedTuple):
    """A column of the preview, with what is chosen for it."""

    column: Understood
    samples: str
    meaning: str
    unit: str


@transaction.atomic
def keep(upload: Upload) -> None:
    """Saves a new one, and forgets those that nobody will come back to."""
    upload.save()
    own = Upload.objects.filter(user=upload.user).order_by("-pk").values_list("pk", flat=True)
    old = Q(created__lt=timezone.now() - _KEPT_FOR) | Q(pk__in=list(own[_MOST_OF_ONE_PERSON:]))
    Upload.objects.filter(old).delete()


def _of_the_firm(upload: Upload) -> dict[str, str]:
    kept = ColumnChoice.objects.filter(firm_id=upload.project.firm_id)
    return dict(kept.values_list("heading", "choice"))


def options_of(upload: Upload) -> Options:
    encoding = upload.encoding if upload.file_name else "utf_8"
    return Options(upload.decimal_mark, encoding, upload.tab, _of_the_firm(upload) | upload.choices)


def take_options(upload: Upload, posted: QueryDict) -> bool:
    """Puts what a form says in the upload, unsaved. Returns whether that changes its reading."""
    before = options_of(upload)
    mark, encoding = posted.get("mark", ""), posted.get("encoding", "")
    upload.decimal_mark = mark if mark in (".", ",") else ""
    upload.encoding = encoding if encoding in ENCODINGS else ""
    upload.tab = excerpt(posted.get("tab", ""))
    for name in posted:
        if (key := name.removeprefix("meaning:")) != name:
            meaning, unit = posted.get(name, ""), posted.get(f"unit:{key}", "")
            parts = meaning if meaning in MEANINGS else "", f"({unit})" * (unit in COLUMN_UNITS)
            choice = IGNORE if meaning == IGNORE else " ".join(parts).strip()
            if choice != before.choices.get(key, ""):
                upload.choices[key] = choice
    if upload.tab != before.tab:
        # A letter is another column on another sheet.
        upload.choices = {key: each for key, each in upload.choices.items() if not key.isupper()}
    return options_of(upload) != before


def offered(schedule: Schedule) -> Iterator[Offered]:
    for each in schedule.understood:
        meaning, _, unit = each.choice.partition("(")
        samples = " · ".join(map(excerpt, each.cells[:_MOST_SAMPLES]))
        yield Offered(each, samples, meaning.strip(), unit.rstrip(")"))


def remembered(upload: Upload, schedule: Schedule) -> Iterator[Text]:
    """Lists a notice for each column that is read as the firm chose for an earlier sheet."""
    for each in schedule.understood:
        if each.choice and each.key not in upload.choices:
            said = N_("As your firm chose before, {column} is: {meaning}.")
            yield said(column=each.place, meaning=each.meaning)


def to_remember(upload: Upload, schedule: Schedule) -> dict[str, str]:
    """Gives the choices to keep, but not those that go by letter, which says nothing of the next
    sheet.
    """
    headed = (each.key for each in schedule.understood if each.key != each.letter)
    return {
        key: upload.choices[key]
        for key in headed
        if key in upload.choices and len(key) <= _LONGEST_KEPT
    }


def remember(firm_id: int, choices: Mapping[str, str]) -> None:
    """Keeps the firm's choices of headings.

    An empty choice gives the heading its usual meaning back.
    """
    for heading, choice in choices.items():
        if choice:
            ColumnChoice.objects.update_or_create(
                firm_id=firm_id, heading=heading, defaults={"choice": choice}
            )
        else:
            ColumnChoice.objects.filter(firm_id=firm_id, heading=heading).delete()
