"""Runs test classes outside Maven, for the searches that are too long for CI."""

import shutil
import subprocess
from pathlib import Path

from benchlib import ROOT

JUNIT = "junit-platform-console-standalone"
JUNIT_VERSION = "1.14.5"
LIBRARIES = ROOT / "target" / "test-libraries"


def maven(*words: str) -> None:
    subprocess.run(["mvn", "-B", "-q", *words], cwd=ROOT, check=True)


def javac(sources: list[Path], into: Path, classes: str) -> None:
    words = ["javac", "-J-XX:TieredStopAtLevel=1", "-proc:none", "-nowarn", "-g", "-d", str(into)]
    subprocess.run([*words, "-cp", classes, *sources], check=True)


def class_path(folder: Path) -> str:
    """Compiles the product and its tests into the folder, where later edits do not reach them."""
    if not LIBRARIES.exists():
        into = f"-DoutputDirectory={LIBRARIES}"
        maven("compile", "dependency:copy-dependencies", "-DexcludeGroupIds=strclean", into)
        artifact = f"-Dartifact=org.junit.platform:{JUNIT}:{JUNIT_VERSION}"
        maven("-N", "dependency:copy", artifact, into)
    shutil.rmtree(folder, ignore_errors=True)
    for resources in ROOT.glob("*/src/*/resources"):
        shutil.copytree(resources, folder, dirs_exist_ok=True)
    classes = f"{folder}:{LIBRARIES}/*"
    javac(sorted(ROOT.glob("*/src/*/java/**/*.java")), folder, classes)
    return classes


def junit(classes: str, test: str, details: str, *options: str) -> list[str]:
    """The command that runs a test class, which expects to start in a module's folder."""
    return [
        *["java", "-Xss16m", "-XX:+UseSerialGC", *options, "-cp", classes],
        *["org.junit.platform.console.ConsoleLauncher", "execute", "--disable-banner"],
        *["--disable-ansi-colors", f"--details={details}", "--fail-if-no-tests"],
        f"--select-class=strclean.{test}",
    ]
