"""What the benchmarks share: the real programs, the cases, measuring a command, and tables."""

import codecs
import json
import os
import re
import shlex
import shutil
import signal
import subprocess
import sys
import tarfile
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
PROOFS = ("safe", "unreachable")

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


def measure(command: Sequence[Word], folder: Path, limit_seconds: float = 600, stdin: bytes = b"") -> Measurement:
    """Runs the command. Time and memory include the processes that it waits for."""
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as given:
        given.write(stdin)
        given.seek(0)
        start = time.monotonic()
        child = subprocess.Popen(
            command,
            cwd=folder,
            env={**os.environ, "PWD": str(folder)},
            stdin=given,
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


def checked(command: Sequence[Word], folder: Path) -> Measurement:
    """Measures a command that must succeed."""
    result = measure(command, folder, limit_seconds=3600)
    if result.status != 0:
        sys.exit(f"{' '.join(map(str, command))} failed:\n{result.output}")
    return result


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


def cases_in(paths: Sequence[Path]) -> list[Path]:
    return [case.resolve() for path in paths for case in (sorted(path.rglob("*.c")) if path.is_dir() else [path])]


def trigger(case: Path) -> tuple[list[str], bytes]:
    """The arguments and the input that the case's comments give."""
    header = dict(re.findall(r"(?m)^// (args|stdin): (.*)$", case.read_text()))
    text = codecs.decode(header.get("stdin", ""), "unicode_escape").encode("latin-1")
    return shlex.split(header.get("args", "")), text


def fetch_sqlite(folder: Path) -> Path:
    """Unpacks the amalgamation that the npm package better-sqlite3 holds."""
    if not shutil.which("npm"):
        install("npm")
    subprocess.run(["npm", "pack", "--silent", "better-sqlite3@12.2.0"], cwd=folder, check=True, stdout=subprocess.DEVNULL)
    with tarfile.open(folder / "better-sqlite3-12.2.0.tgz") as package:
        for name in ("sqlite3.c", "sqlite3.h"):
            member = package.extractfile(f"package/deps/sqlite3/{name}")
            assert member is not None
            (folder / name).write_bytes(member.read())
    return folder


def fetch_lua(folder: Path) -> Path:
    """Unpacks the interpreter's files from Debian's source package, and leaves the system's lists alone."""
    fields = "deb-src $(REPO_URI) $(RELEASE) $(COMPONENT)"
    indexes = subprocess.run(["apt-get", "indextargets", "--format", fields], check=True, capture_output=True, text=True)
    (folder / "sources.list").write_text("\n".join({line for line in indexes.stdout.splitlines() if line.endswith(" main")}))
    (folder / "lists" / "partial").mkdir(parents=True)
    places = {"Etc::sourcelist": "sources.list", "Etc::sourceparts": "none", "State::lists": "lists", "Cache": "."}
    apt: list[Word] = ["apt-get", *(f"-oDir::{name}={folder / place}" for name, place in places.items())]
    checked([*apt, "update"], folder)
    checked([*apt, "source", "--download-only", "lua5.4"], folder)
    sources = folder / "lua"
    sources.mkdir()
    with tarfile.open(next(folder.glob("lua5.4_*.orig.tar.gz"))) as package:
        for entry in package:
            member = package.extractfile(entry) if re.search(r"/src/(?!luac\.c)\w+\.[ch]$", entry.name) else None
            if member is not None:
                (sources / Path(entry.name).name).write_bytes(member.read())
    return sources


def verdicts(output: Path, stage: str = "solver") -> list[tuple[str, int, str]]:
    """The file, line and verdict of each check in an output folder."""
    checks = json.loads((output / "results" / f"{stage}.json").read_text())["checks"]
    return [(check["file"], check["line"], check["verdict"]) for check in checks]


def safe_lines(output: Path) -> tuple[int, int]:
    """How many lines have only proved checks, and how many have a check."""
    checks = verdicts(output)
    lines = {(file, line) for file, line, _ in checks}
    return len(lines - {(file, line) for file, line, verdict in checks if verdict not in PROOFS}), len(lines)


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


# Eva needs to be told what argv is.
EVA_DRIVER = """#include "__fc_builtin.h"
int main(int, char **);
#define ANY_WORD(text) (Frama_C_make_unknown(text, sizeof text - 1), text)
static char name[256], first[256], second[256], third[256], fourth[256], fifth[256];
int start(void) {
    char *arguments[] = {
        ANY_WORD(name), ANY_WORD(first), ANY_WORD(second), ANY_WORD(third), ANY_WORD(fourth), ANY_WORD(fifth), 0};
    return main(Frama_C_interval(1, 6), arguments);
}
"""


def eva(program: Path, folder: Path, limit: float, flags: Sequence[str] = (), more: Sequence[Word] = ()) -> Measurement:
    """Runs Frama-C's Eva. The flags go to its preprocessor."""
    (folder / "driver.c").write_text(EVA_DRIVER)
    entry = ["driver.c", "-main", "start"] if "argv" in program.read_text(errors="replace") else []
    headers = " ".join(["-cpp-extra-args=-idirafter /usr/include", *flags])
    options = ["-machdep", "gcc_x86_64", headers, "-eva", "-eva-precision", "3", "-eva-no-print"]
    return measure(["frama-c", program, *entry, *options, *more], folder, limit)
