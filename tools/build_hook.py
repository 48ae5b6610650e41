"""Compiles the translations into every build, and puts templates and static files in a wheel."""

from pathlib import Path
from runpy import run_path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BuildHook(BuildHookInterface):  # type: ignore[misc]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        root = Path(self.root)
        # A build does not have the project on its import path.
        compile_folder = run_path(str(root / "tools" / "catalogues.py"))["compile_folder"]
        for folder in root.glob("*/locale/*/LC_MESSAGES"):
            compile_folder(folder)
        if self.target_name == "wheel" and version != "editable":
            for name in ("templates", "static"):
                build_data["force_include"][name] = f"designs/{name}"
