"""Every published example. A figure worked out for this project belongs in calculated/."""

from tests.validation import chile, eurocode, peru
from tests.validation.examples import Source

SOURCES = [
    peru.JUNAC,
    peru.E010,
    chile.INFOR,
    eurocode.AITIM,
    eurocode.PORTEOUS,
    eurocode.EUROCODE_US,
    eurocode.LVL_HANDBOOK,
    Source(
        "Publication not identified",
        "These two figures were reported to the project as published, with no citation, and the "
        "publications have not been found. They are weaker evidence than the rest.",
        [chile.PROP, eurocode.SQUARE_COLUMN],
    ),
]
