"""Where the templates and the static files are.

A checkout has them at its top. A wheel has them inside `designs`, so that it installs nothing
under a bare name.
"""

from pathlib import Path

_TOP = Path(__file__).resolve().parent.parent
_HOLDER = _TOP / "designs" if (_TOP / "designs" / "templates").is_dir() else _TOP
TEMPLATES, STATIC = _HOLDER / "templates", _HOLDER / "static"
