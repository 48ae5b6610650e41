"""The lengths that many inputs share, each with its limits and its usual range."""

from typing import Annotated

from norms.schema.fields import Quantity
from norms.sheet.units import SIZE, SPAN

Side = Annotated[float, Quantity(SIZE, "5 mm", "3 m", usual=("1.5 cm", "80 cm"))]

Length = Annotated[float, Quantity(SPAN, "10 cm", "50 m", usual=("0.3 m", "12 m"))]

Spacing = Annotated[float, Quantity(SIZE, "1 cm", "30 m", usual=("15 cm", "8 m"))]

Position = Annotated[float, Quantity(SPAN, "0 m", "1100 m")]

Contact = Annotated[float, Quantity(SIZE, "5 mm", "2 m", usual=("2 cm", "40 cm"))]

DEPTH_LIMIT = Quantity(SIZE, "2 cm", "3 m")
