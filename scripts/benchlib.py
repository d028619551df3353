"""What the benchmarks share: the real programs, the cases, measuring a command, and tables."""

import os
import re
import shutil
import signal
import subprocess
import tempfile
import threading
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
STRCLEAN = ROOT / "scripts" / "strclean"
CASES = ROOT / "testdata" / "cases"
ZLIB_EXAMPLES = "enough example fitblk gun gzappend gzjoin gznorm minigzip zpipe".split()
JSMN_EXAMPLES = ["jsondump", "simple"]

Word = str | Path


@dataclass(frozen=True)
class Measurement:
    status: int
    seconds: float
    cpu_seconds: float
    peak_megabytes: float
    timed_out: bool
    output: str


def install(*packages: str) -> None:
    """Installs those of these Debian packages that are missing."""
    subprocess.run([ROOT / "scripts" / "install-tools", *packages], check=True)


def build() -> None:
    """Builds strclean now, so that no measurement includes the build."""
    subprocess.run([STRCLEAN, "--version"], check=True, stdout=subprocess.DEVNULL)


@contextmanager
def scratch() -> Iterator[Path]:
    with tempfile.TemporaryDirectory(prefix="strclean-benchmark-") as folder:
        yield Path(folder)


def measure(command: Sequence[Word], folder: Path, limit_seconds: float = 600) -> Measurement:
    """Runs the command without input. Time and memory include the processes that it waits for."""
    with tempfile.TemporaryFile() as output:
        start = time.monotonic()
        child = subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, "PWD": str(folder)},
            stdin=subprocess.DEVNULL,
            stdout=output,
            stderr=output,
            start_new_session=True,
        )
        timer = threading.Timer(limit_seconds, os.killpg, (child.pid, signal.SIGKILL))
        timer.start()
        try:
            _, status, usage = os.wait4(child.pid, 0)
        except KeyboardInterrupt:
            os.killpg(child.pid, signal.SIGTERM)
            raise
        finally:
            timer.cancel()
        seconds = time.monotonic() - start
        child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        return Measurement(
            child.returncode,
            seconds,
            usage.ru_utime + usage.ru_stime,
            usage.ru_maxrss / 1024,
            seconds >= limit_seconds,
            output.read().decode(errors="replace"),
        )


def real_programs(folder: Path) -> list[Path]:
    """Copies the examples of Debian's zlib and jsmn packages below the folder."""
    install("zlib1g-dev", "libjsmn-dev")
    examples = folder / "examples"
    examples.mkdir()
    shutil.copy("/usr/include/jsmn.h", folder)
    return [
        Path(shutil.copy(f"/usr/share/doc/{package}/examples/{name}.c", examples))
        for package, names in (("zlib1g-dev", ZLIB_EXAMPLES), ("libjsmn-dev", JSMN_EXAMPLES))
        for name in names
    ]


def arithmetic_reports(output: str) -> list[str]:
    """What a program said of pointers that it moved out of their buffers, after which it goes on."""
    return re.findall(r"^\S+: failed: .* \[arithmetic\]\n(?:  in .*\n)?", output, re.M)


def without_reports(output: str) -> str:
    for report in arithmetic_reports(output):
        output = output.replace(report, "")
    return output


def print_table(heading: Sequence[str], rows: Sequence[Sequence[object]]) -> None:
    """Prints a Markdown table."""
    for row in (heading, ["---"] * len(heading), *rows):
        cells = (f"{cell:.2f}" if isinstance(cell, float) else str(cell) for cell in row)
        print("| " + " | ".join(cells) + " |")
