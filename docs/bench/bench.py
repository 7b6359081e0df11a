#!/usr/bin/python3
"""Times boltsweep beside its peers, and checks that their answers agree.

    bench.py BOLTSWEEP [JOB...]     JOB: grid-csv grid-xlsx reliability passive

boltsweep is timed as a whole process. A peer is timed by its own clock, which
leaves out Python's start, imports and compilation. Each time is the median of
several runs. Needs GNU time, and what peers.py needs.
"""
import csv
import os
import shutil
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
OWN_RUNS, PEER_RUNS = 9, 3


@dataclass(frozen=True)
class Job:
    name: str
    formats: str
    peers: Sequence[str]
    table: str  # the result file and the column whose mean the peers print
    column: str
    tolerance: float  # relative, on that mean
    floor: float  # ratios to the fastest peer
    aim: float
    tenfold: str  # the setting that gives ten times the cases
    cases_per_peer_case: float = 1
    peer_cases: Sequence[str] = ()  # settings that give the peer's own cases, if they differ


JOBS = [
    Job("grid-csv", "csv", ["grid-csv"], "results.csv", "axial_force [kN]", 1e-5, 10, 20,
        "displacement_angle [deg]={from: 30, to: 57, count: 100}"),
    Job("grid-xlsx", "xlsx", ["grid-xlsx"], "results.csv", "axial_force [kN]", 1e-5, 2, 5,
        "displacement_angle [deg]={from: 30, to: 57, count: 10}"),
    # Four standard errors of the difference between two estimates.
    Job("reliability", "csv", ["reliability", "reliability-numba", "reliability-openturns"], "reliability.csv",
        "probability", 8.3e-3, 1.5, 4, "random.samples=1e8"),
    # The peer's 1 mm rings are first-order accurate.
    Job("passive", "csv", ["passive"], "results.csv", "wall_displacement [mm]", 2e-3, 100, 500,
        "bolt_length [m]={from: 2, to: 5.5, count: 500}", 100,
        ["bond_stiffness [MPa]=[5, 10, 20, 30, 40]", "bolt_angle [deg]=[8, 10, 12, 15, 20]",
         "bolt_length [m]={from: 2, to: 5.5, step: 0.5}"]),
]


@dataclass(frozen=True)
class Timing:
    seconds: float
    megabytes: float
    answer: float = 0


def measure(command: Sequence[str], scratch: Path, one_core: bool = False) -> tuple[Timing, str]:
    """Runs a command once, and returns its time, its peak memory and its output."""
    report = scratch / "memory"
    # These settings slow a current NumPy, which would flatter boltsweep.
    env = {k: v for k, v in os.environ.items() if k not in ("OPENBLAS_CORETYPE", "OPENBLAS_L2_SIZE")}
    pinned = ["taskset", "-c", str(min(os.sched_getaffinity(0)))] if one_core else []
    started = time.perf_counter()
    done = subprocess.run([*pinned, "time", "-f", "%M", "-o", str(report), *command], capture_output=True, text=True, env=env)
    seconds = time.perf_counter() - started
    if done.returncode not in (0, 3):
        sys.exit(f"{' '.join(command)} failed:\n{done.stderr}")
    return Timing(seconds, int(report.read_text().split()[-1]) / 1024), done.stdout


def middle(timings: Sequence[Timing]) -> Timing:
    return Timing(statistics.median(t.seconds for t in timings), max(t.megabytes for t in timings), timings[0].answer)


def run_own(program: str, job: Job, scratch: Path, runs: int, settings: Sequence[str] = (), one_core: bool = False) -> Timing:
    command = [program, "run", str(HERE / f"{job.name}.yaml"), "-o", str(scratch / "out"), "--formats", job.formats]
    timings = []
    for _ in range(runs):
        shutil.rmtree(scratch / "out", ignore_errors=True)
        os.sync()
        timings.append(measure(command + [f"--set={s}" for s in settings], scratch, one_core)[0])
    return middle(timings)


def run_peer(name: str, job: Job, scratch: Path) -> Timing:
    timings = []
    for _ in range(PEER_RUNS):
        whole, printed = measure([sys.executable, str(HERE / "peers.py"), name, str(scratch / f"peer.{job.formats}")], scratch)
        seconds, answer = map(float, printed.split()[-2:])
        timings.append(Timing(seconds, whole.megabytes, answer))
    return middle(timings)


def own_answer(program: str, job: Job, scratch: Path) -> float:
    run_own(program, job, scratch, 1, job.peer_cases)
    with open(scratch / "out" / job.table, newline="", encoding="utf-8") as file:
        return statistics.fmean(float(row[job.column]) for row in csv.DictReader(file))


def report(program: str, job: Job, scratch: Path) -> bool:
    """Prints one job's figures, and returns whether the answers agree."""
    answer = own_answer(program, job, scratch)
    own = run_own(program, job, scratch, OWN_RUNS)
    alone = run_own(program, job, scratch, OWN_RUNS, one_core=True)
    tenfold = run_own(program, job, scratch, 3, [job.tenfold])
    print(f"{job.name}\n  {'boltsweep':24}{own.seconds:8.3f} s{own.megabytes:6.0f} MB  answer {answer:.6g}")
    print(f"  {'  on one core':24}{alone.seconds:8.3f} s{alone.megabytes:6.0f} MB  {alone.seconds / own.seconds:.2f} times as long")
    print(f"  {'  ten times the size':24}{tenfold.seconds:8.3f} s{tenfold.megabytes:6.0f} MB  {tenfold.seconds / own.seconds:.1f} times as long")
    agreed, ratios = True, []
    for name in job.peers:
        peer = run_peer(name, job, scratch)
        agrees = abs(peer.answer / answer - 1) <= job.tolerance
        agreed &= agrees
        ratios.append(peer.seconds * job.cases_per_peer_case / own.seconds)
        print(f"  {'peer ' + name:24.24}{peer.seconds:8.3f} s{peer.megabytes:6.0f} MB  answer {peer.answer:.6g}"
              f" ({'agrees' if agrees else 'DISAGREES'}), ratio {ratios[-1]:.1f}")
    verdict = "meets the aim" if min(ratios) >= job.aim else "meets the floor" if min(ratios) >= job.floor else "IS BELOW THE FLOOR"
    print(f"  {min(ratios):.1f} times the fastest peer, which {verdict} (floor {job.floor:g}, aim {job.aim:g})", flush=True)
    return agreed


def main(arguments: Sequence[str]) -> int:
    chosen = [job for job in JOBS if job.name in arguments[1:] or len(arguments) == 1]
    if not chosen:
        sys.exit(__doc__)
    with tempfile.TemporaryDirectory() as scratch:
        return 0 if all([report(arguments[0], job, Path(scratch)) for job in chosen]) else 1


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
