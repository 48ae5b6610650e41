"""Tijeral's calculations. They need no Django.

`check_project` and `InputError` are the public interface; every submodule is private.
"""

from typing import Any

from norms.schema.problems import InputError

__all__ = ["InputError", "check_project"]


def check_project(project: dict[str, Any] | bytes) -> dict[str, Any]:
    """Checks a project, given as the parsed project file or as its bytes.

    Returns what `tijeral check --json` prints. Raises `InputError` on bad input.
    """
    # Imported here because every module of the package loads this one first.
    from norms.project.file import decode
    from norms.project.reading import read_project
    from norms.project.result import result_of
    from norms.sheet.display import Display

    source = decode(project) if isinstance(project, bytes) else project
    return result_of(read_project(source), Display())
