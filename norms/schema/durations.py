"""How long a load lasts, written as a time: “7 days”."""

import re

from norms.schema.problems import Refusal, excerpt
from norms.sheet.text import N_, folded

DAY, YEAR = 86400, 365 * 86400
_SECONDS = {"second|segundo": 1, "minute|minuto": 60, "hour|hora": 3600, "day|dia": DAY}
_SECONDS |= {"week|semana": 7 * DAY, "month|mes|mese": 30 * DAY, "year|ano": YEAR}


def seconds_in(duration: str) -> float:
    match = re.fullmatch(r"([0-9]+(?:[.,][0-9]{1,2})?) ?([a-z]+?)s?", folded(duration))
    unit = next((s for words, s in _SECONDS.items() if match and match[2] in words.split("|")), 0)
    if not match or not unit:
        raise Refusal(N_("“{value}” is not a duration, such as 7 days")(value=excerpt(duration)))
    seconds = float(match[1].replace(",", ".")) * unit
    if not 1 <= seconds <= 50 * YEAR:
        raise Refusal(N_("must be from 1 second to 50 years"))
    return seconds
