"""Measures speed and memory, each ratio side by side in one run. Linux or macOS; needs the `benchmark` extra.

python -m tests.benchmark [commands] [project] [page] [links] [rows] [peer] [forces]
"""

import compileall
import contextlib
import io
import itertools
import json
import math
import os
import platform
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.request
from dataclasses import replace
from pathlib import Path

from tests.support.chains import chain_text

ROOT = Path(__file__).parents[1]
KINEDRAFT = [sys.executable, "-m", "sheets"]
IMPORTS = [sys.executable, "-c", "import numpy, ezdxf, svgwrite, cairosvg"]
ROUNDS = 11
MACHINE = ROOT / "tests/reference/machines/slotted-shaper.toml"


def process(command, folder):
    """Seconds, and the peak memory in MB of its largest process."""
    start = time.perf_counter()
    child = subprocess.Popen(command, cwd=folder, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)
    memory = reaped(child)
    assert child.returncode == 0, command
    return time.perf_counter() - start, memory


def reaped(child):
    _, status, usage = os.wait4(child.pid, 0)
    child.returncode = os.waitstatus_to_exitcode(status)
    return usage.ru_maxrss / (2**20 if sys.platform == "darwin" else 2**10)


def in_turn(jobs, rounds):
    """The jobs take turns, so that a busy spell of the machine falls on all alike. Returns their medians."""
    results = [[job() for job in jobs] for _ in range(rounds)]
    return [[statistics.median(values) for values in zip(*runs)] for runs in zip(*results)]


def timed(job):
    start = time.perf_counter()
    job()
    return [time.perf_counter() - start]


def commands(folder):
    jobs = {
        "draw shaper, three formats": ([], 2),
        "the same, SVG only": (["--format", "svg"], 0.8),
        "draw shaper --sheet cycle": (["--sheet", "cycle"], 3),
    }
    lines = [IMPORTS, *([*KINEDRAFT, "draw", "shaper", *options] for options, _ in jobs.values())]
    (unit, _), *results = in_turn([lambda line=line: process(line, folder) for line in lines], ROUNDS)
    print(f"T = {unit:.2f} s")
    for (name, (_, target)), (seconds, memory) in zip(jobs.items(), results):
        print(f"{name}: {seconds / unit:.2f} T (target {target} T), {memory:.0f} MB")


def project(folder):
    line = [*KINEDRAFT, "draw", str(MACHINE), "--sheet", "all"]
    (unit, _), (seconds, memory) = in_turn([lambda: process(IMPORTS, folder), lambda: process(line, folder)], ROUNDS)
    assert len(list(Path(folder).glob(f"{MACHINE.stem}*.dxf"))) >= 5, "a sheet is left out"
    print(f"five sheets in three formats: {seconds / unit:.2f} T (target 5 T), {memory:.0f} MB (target 250 MB)")


def page(folder):
    server = subprocess.Popen([*KINEDRAFT, "serve", "--no-browser", "--port", "0"], stdout=subprocess.PIPE, text=True)
    address, shaper = server.stdout.readline().strip(), (ROOT / "sheets/examples/shaper.toml").read_text("utf-8")
    machine = MACHINE.read_text("utf-8")
    opener, angles = urllib.request.build_opener(urllib.request.ProxyHandler({})), itertools.count(20, 7)

    def redraw(text, sheet, hasty=True):
        # A new angle each time, so that no number is in a cache.
        turned = text.replace("angle = 45", f"angle = {next(angles)}")
        body = json.dumps({"text": turned, "sheet": sheet, "hasty": hasty}).encode()
        start = time.perf_counter()
        answer = json.load(
            opener.open(urllib.request.Request(f"{address}api/draw", body, {"Content-Type": "application/json"}))
        )
        assert "svg" in answer
        return [time.perf_counter() - start]

    jobs = {
        "a redraw on the live page (target 0.25 T)": lambda: redraw(shaper, "plans"),
        "its final arrangement, once the typing rests": lambda: redraw(shaper, "plans", hasty=False),
        "a redraw of the forces sheet (target 0.5 T)": lambda: redraw(machine, "forces"),
        "a redraw of the flywheel sheet (target 0.5 T)": lambda: redraw(machine, "flywheel"),
    }
    try:
        in_turn(jobs.values(), 1)  # the first drawing of each kind pays for its imports
        (unit, _), *results = in_turn([lambda: process(IMPORTS, folder), *jobs.values()], 2 * ROUNDS)
    finally:
        server.terminate()
    for name, (seconds,) in zip(jobs, results):
        print(f"{name}: {seconds / unit:.2f} T")
    print(f"the page's server: {reaped(server):.0f} MB")


def links(folder):
    for groups in (2, 29):
        Path(folder, "chain.toml").write_text(chain_text(groups))
        for job in (["draw"], ["solve", "--csv", "--positions", "10000"]):
            [(seconds, memory)] = in_turn([lambda job=job: process([*KINEDRAFT, *job, "chain.toml"], folder)], 3)
            print(f"{2 + 2 * groups} links, {' '.join(job)}: {seconds:.2f} s, {memory:.0f} MB")


def rows(folder):
    for count in (30, 300):
        Path(folder, "rows.csv").write_text("variant;angle\n" + "".join(f"{i};{i * 37 % 360}\n" for i in range(count)))
        seconds, memory = process([*KINEDRAFT, "batch", "variants", "rows.csv", "-o", "rows"], folder)
        print(f"batch of {count} rows: {seconds:.1f} s, {memory:.0f} MB in the largest process")


def _peer_conveyor(count):
    from pylinkage.actuators import Crank
    from pylinkage.components import Ground
    from pylinkage.dyads import FixedDyad, RRPDyad, RRRDyad
    from pylinkage.simulation import Linkage

    o1, o2, far = Ground(0, 0), Ground(0.3, -0.12), Ground(1, 0)
    a = Crank(o1, 0.09, math.tau / count, math.radians(60))
    b = RRRDyad(a.output, o2, 0.32, 0.24, 0.36, 0.11)
    extra = [FixedDyad(a.output, b, math.hypot(0.16, 0.09), math.atan2(0.09, 0.16)), FixedDyad(a.output, b, 0.11, 0)]
    linkage = Linkage([o1, o2, far, a, b, *extra, RRPDyad(b, o1, far, 0.38, 0.72, 0)])
    linkage.set_input_velocity(a, 12)
    return linkage


def peer(folder):
    import numpy as np

    import sheets
    import solver

    mechanism = sheets.load_task("conveyor").mechanism

    def stated(motion):
        """The points that the peer solves too."""
        return {name: motion.points[name] for name in "ABCDE"}

    for count, target in ((100_000, 3), (360, 1)):
        linkage, angles = _peer_conveyor(count), math.radians(60) + math.tau * np.arange(1, count + 1) / count
        jobs = [lambda: linkage.step_fast_with_kinematics(count), lambda: stated(solver.solve(mechanism, angles))]
        assert np.allclose(jobs[0]()[1][:, -1], jobs[1]()["C"].v, atol=1e-6), "the two solve different mechanisms"
        (theirs,), (ours,) = in_turn([lambda job=job: timed(job) for job in jobs], 31 if count > 1000 else 1001)
        print(
            f"conveyor at {count:,} angles: {ours * 1000:.2f} ms, "
            f"{theirs / ours:.2f} times as fast as pylinkage (target {target})"
        )


def _loaded_conveyor():
    import sheets
    from solver import Load, Mass

    masses = {link: Mass(2.0 * link, 0.01 * link) for link in range(1, 6)}
    return replace(sheets.load_task("conveyor").mechanism, masses=masses, loads={"F": Load(5, 1500, math.pi)})


def _peer_machine(mechanism):
    """The same six-bar in kinepy, whose lengths are in mm, and its driven joint."""
    from kinepy import System

    def mm(place):
        return 1000 * place.real, 1000 * place.imag

    system = System()
    solids = {0: system.ground}
    for link, mass in mechanism.masses.items():
        solids[link] = system.add_solid(str(link), mass.mass, mass.inertia, mm(mechanism.centre(link)[1]))
    joints = {
        name: system.add_revolute(*(solids[n] for n in ends), *(mm(mechanism.shapes[n][name]) for n in ends))
        for name, owners in mechanism.owners.items()
        for ends in itertools.pairwise(owners)
    }
    system.add_prismatic(solids[0], solids[5])
    system.add_gravity((0, -mechanism.gravity))
    solids[5].add_force((-mechanism.loads["F"].size, 0), (0, 0))
    with contextlib.redirect_stdout(io.StringIO()):
        system.pilot(joints["O1"])
        system.block(joints["O1"])
        system.compile()
    system.change_signs([1, 1])
    return system, joints["O1"]


def forces(folder):
    import numpy as np

    import solver

    mechanism, angles = _loaded_conveyor(), np.linspace(0, math.tau, 100_000, endpoint=False)
    jobs = [lambda: solver.solve(mechanism, angles), lambda: solver.forces(mechanism, angles)]
    (motion,), (ours,) = in_turn([lambda job=job: timed(job) for job in jobs], 31)
    print(f"forces at 100,000 angles: {ours * 1000:.1f} ms, {ours / motion:.2f} times the kinematics (target 3)")

    (system, crank), angles = _peer_machine(mechanism), np.linspace(0, math.tau, 3600, endpoint=False)
    period = math.tau / mechanism.drive.speed
    jobs = [lambda: system.solve_dynamics(angles, period), lambda: solver.forces(mechanism, angles)]
    jobs[0]()
    # kinepy differentiates numerically, so it has no values at the ends, and its torque is the one on the frame.
    assert np.allclose(-crank.torque[1:-1], jobs[1]().effort[1:-1], atol=0.01), "the two solve different machines"
    (theirs,), (ours,) = in_turn([lambda job=job: timed(job) for job in jobs], 101)
    print(f"forces at 3,600 angles: {ours * 1000:.2f} ms, {theirs / ours:.1f} times as fast as kinepy (target 10)")


if __name__ == "__main__":
    for package in ("solver", "drafting", "sheets"):
        compileall.compile_dir(ROOT / package, quiet=1)  # as pip does on installing
    print(f"{platform.system()} {platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as scratch:
        # The peers come last: a child process inherits its parent's peak memory.
        for part in (commands, project, page, links, rows, peer, forces):
            if part.__name__ in sys.argv[1:] or len(sys.argv) == 1:
                part(scratch)
