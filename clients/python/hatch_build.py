"""Builds the Java command with Maven, and puts its jars in the package."""

from __future__ import annotations

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class JarsHook(BuildHookInterface):  # type: ignore[type-arg]
    """A source archive already has the jars. A clone has their sources two folders up."""

    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        here = Path(self.root).resolve()
        if (here / "src/driftbound/java/driftbound.jar").exists():
            return
        clone = here.parent.parent
        maven = shutil.which("mvn")
        if maven is None or not (clone / "adapters/cli/pom.xml").exists():
            raise RuntimeError(
                "Building driftbound needs a whole clone, Maven and JDK 17 or later."
                " A built wheel needs only Java."
            )
        goal = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip", "package"]
        subprocess.run([maven, "-pl", "adapters/cli", "-am", *goal], cwd=clone, check=True)
        folder = "src/driftbound/java" if self.target_name == "sdist" else "driftbound/java"
        for part in (
            "adapters/cli/target/driftbound.jar",
            "adapters/cli/target/lib",
            "bin/jvm.options",
            "examples/anes96.csv",
        ):
            build_data["force_include"][str(clone / part)] = f"{folder}/{Path(part).name}"
