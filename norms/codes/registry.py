"""The one list of norms. Each lists its kinds, with their input model, function and presets."""

import hashlib
from collections.abc import Iterator, Mapping
from functools import cache
from importlib import import_module
from pathlib import Path

from norms.codes.norm import Norm

# Of a country's editions, the one in force comes first.
_PLACES = {
    "e010-2014": ("norms.codes.peru.e010.norm", "E010"),
    "nch1198-2024": ("norms.codes.chile.nch1198.norm", "NCH2024"),
    "nch1198-1989": ("norms.codes.chile.nch1198.norm", "NCH1989"),
    "ec5-2004": ("norms.codes.europe.ec5.norm", "EC5"),
}


class _Norms(Mapping[str, Norm]):
    """Loads a norm on first use, so that a command starts with only the one that it needs."""

    def __getitem__(self, key: str) -> Norm:
        module, name = _PLACES[key]
        norm: Norm = getattr(import_module(module), name)
        return norm

    def __iter__(self) -> Iterator[str]:
        return iter(_PLACES)

    def __len__(self) -> int:
        return len(_PLACES)


NORMS = _Norms()


@cache
def engine_version() -> str:
    """Gives a digest of every formula and table, so that no cached verdict outlives a change."""
    root = Path(__file__).parent.parent  # all of `norms`
    files = [*root.rglob("*.py"), *root.rglob("*.csv")]
    digest = hashlib.sha256()
    for file in sorted(files, key=lambda file: file.relative_to(root).parts):
        digest.update(file.read_bytes().replace(b"\r\n", b"\n"))
    return digest.hexdigest()[:12]
