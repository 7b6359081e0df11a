#!/usr/bin/python3
"""What a researcher would write instead of boltsweep: the speed baselines.

Needs Debian's python3-numpy, -pandas, -xlsxwriter, -numba and -openturns.
Each job does the work of the study file of its name beside this script (`passive`
solves 200 cases over the same ranges: compare cases per second), and prints its
seconds, imports and JIT compilation excluded, and a check value.

    peers.py grid-csv OUT | grid-xlsx OUT | reliability | reliability-numba |
             reliability-openturns | passive
"""
from __future__ import annotations

import sys
import time
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

import numpy as np

if TYPE_CHECKING:
    import pandas

Job = Callable[[], float]
Real = TypeVar("Real", float, np.ndarray)

SAMPLES = 10_000_000
MEAN = np.array([0.276, 0.61, 0.055, 0.52, 5000, 0.2])
SD = np.array([0.0414, 0.0183, 0.00605, 0.014, 280, 0.0024])


def brp_table(angles: int) -> pandas.DataFrame:
    """The BRP grid as a data frame, vectorised. Units: m, MPa, MN."""
    import pandas as pd

    ranges = [(18, 36, 10), (7, 16, 10), (1, 2.8, 10), (4, 5.8, 10), (3, 12, 10), (30, 57, angles)]
    grid = [g.ravel() for g in np.meshgrid(*(np.linspace(*r) for r in ranges), indexing="ij")]
    bar, t, la, total, e, angle = grid[0] / 1e3, grid[1] / 1e3, grid[2], grid[3], grid[4] * 1e3, np.radians(grid[5])
    hole, area = bar + 2 * t, np.pi / 4 * bar**2
    ea = 210e3 * area + e * np.pi / 4 * (hole**2 - bar**2)
    ej = np.pi / 64 * (210e3 * bar**4 + e * (hole**4 - bar**4))
    bond = e / 2.3 / t
    alpha, beta = np.sqrt(bond * np.pi * hole / ea), (e / t * hole / 4 / ej) ** 0.25
    anchor = np.tanh(alpha * (total - la))
    n = ea * alpha / (np.tanh(alpha * la) + 1 / anchor) * np.cos(angle)
    shear = ej * beta**3 * np.sin(angle)
    moment = shear / beta * np.exp(-np.pi / 4) * np.sin(np.pi / 4)
    tau = bond * n / (ea * alpha * anchor)
    steel = np.maximum(np.hypot(n, 4 / np.sqrt(3) * shear) / area, n / area + moment / (np.pi / 32 * bar**3))
    slip = np.minimum(1.6 / tau, 320 / steel)
    names = "bar_diameter binder_thickness block_length bolt_length binder_modulus displacement_angle".split()
    return pd.DataFrame(dict(zip(names, grid), axial_force=n * slip * 1e3, shear_force=shear * slip * 1e3,
                             max_moment=moment * slip * 1e3, max_displacement=slip * 1e3))


def grid_csv(out: str) -> float:
    table = brp_table(10)
    table.to_csv(out)
    return table.axial_force.mean()


def grid_xlsx(out: str) -> float:
    import xlsxwriter

    table = brp_table(1)
    with xlsxwriter.Workbook(out, {"constant_memory": True}) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, table.columns)
        for i, row in enumerate(table.to_numpy().tolist(), 1):
            sheet.write_row(i, 0, row)
    return table.axial_force.mean()


def wall_displacement(c: Real, phi: Real, cr: Real, phir: Real, e: Real, nu: Real) -> Real:
    """Brittle Mohr-Coulomb tunnel: radius 2 m, 2 MPa, dilation 0.35 rad."""
    k = (1 + np.sin(0.35)) / (1 - np.sin(0.35))
    sin_r = np.sin(phir)
    b, h = 2 * sin_r / (1 - sin_r), cr * np.cos(phir) / sin_r
    critical = 2 * (1 - np.sin(phi)) - c * np.cos(phi)
    growth = critical / h + 1
    reach = growth ** ((k + 1) / b)
    c1, c2 = 1 - nu - k * nu, k - k * nu - nu
    inner = h * (c1 + c2 * (b + 1)) / (b + k + 1) * (1 - growth * reach)
    return 2 * (1 + nu) / e * (inner - (c1 + c2) * (h + 2) / (k + 1) * (1 - reach) + (2 - critical) * reach)


def reliability() -> float:
    rng, chunk, failed = np.random.default_rng(1), 50_000, 0
    for _ in range(SAMPLES // chunk):
        draws = MEAN[:, None] + SD[:, None] * rng.standard_normal((6, chunk))
        failed += np.count_nonzero(wall_displacement(*draws) > 0.03)
    return failed / SAMPLES


def reliability_numba() -> Job:
    from numba import njit, prange

    model = njit(wall_displacement, fastmath=True)

    @njit(parallel=True, fastmath=True)
    def share(n: int) -> float:
        failed, draw = 0, np.random.normal
        for _ in prange(n):
            failed += model(draw(MEAN[0], SD[0]), draw(MEAN[1], SD[1]), draw(MEAN[2], SD[2]),
                            draw(MEAN[3], SD[3]), draw(MEAN[4], SD[4]), draw(MEAN[5], SD[5])) > 0.03
        return failed / n

    share(10)
    return lambda: share(SAMPLES)


def reliability_openturns() -> Job:
    import openturns as ot

    model = ot.PythonFunction(6, 1, func_sample=lambda x: wall_displacement(*np.asarray(x).T)[:, None])
    output = ot.CompositeRandomVector(model, ot.RandomVector(ot.Normal(MEAN, SD)))
    run = ot.ProbabilitySimulationAlgorithm(ot.ThresholdEvent(output, ot.Greater(), 0.03), ot.MonteCarloExperiment())
    run.setBlockSize(50_000)
    run.setMaximumOuterSampling(SAMPLES // 50_000)
    run.setMaximumCoefficientOfVariation(0)
    return lambda: run.run() or run.getResult().getProbabilityEstimate()


def passive() -> Job:
    """Wang et al. (2020), Appendix B, compiled: 1 mm rings and two nested bisections."""
    from numba import njit, prange

    radius, p0, two_g, nu, ea = 3.0, 5.0, 2570 / 1.25, 0.25, 210e3 * 491e-6
    critical = 1.6508100423735141  # solves Eq. A3 for the rock of Table 4

    @njit(fastmath=True)
    def ring(r: float, dr: float, stress: float, u: float, load: float) -> tuple[float, float]:
        if stress > critical:
            stress -= dr * (2 * (p0 - stress) + load) / r
            return stress, (p0 - stress) * (r - dr) / two_g
        gap = 24 * max(0.615 * stress / 24 + 1.7e-4, 0.0) ** 0.538
        return stress - dr * (gap + load) / r, u - dr * ((1 - 2 * nu) * (2 * stress + gap - 2 * p0) / two_g - u / r)

    @njit(fastmath=True)
    def unbolted(wall: float, pressure: float, r: float) -> float:
        if pressure >= critical:
            return (p0 - pressure) * wall * wall / r / two_g
        power = ((0.615 * critical / 24 + 1.7e-4) ** 0.462 - (0.615 * pressure / 24 + 1.7e-4) ** 0.462)
        plastic = wall * np.exp(power / (0.462 * 0.615))
        if r >= plastic:
            return (p0 - critical) * plastic * plastic / r / two_g
        n = int((plastic - r) / 1e-3) + 1
        dr, stress, u = (plastic - r) / n, critical, (p0 - critical) * plastic / two_g
        for i in range(n):
            stress, u = ring(plastic - i * dr, dr, stress, u, 0.0)
        return u

    @njit(fastmath=True)
    def solve(length: float, angle: float, ks: float, kep: float) -> float:
        n, width, far = int(round(length / 1e-3)), np.radians(angle), radius + length
        before = np.array([unbolted(radius, 0.3 * p0, far - i * 1e-3) for i in range(n + 1)])
        low, high, u = 0.0, p0, 0.0
        for _ in range(20):
            contact, least, most = (low + high) / 2, 0.0, 10.0
            start, stress, slip = unbolted(far, contact, far), 0.0, 0.0
            for _ in range(26):
                stress, u, force, bolt = contact, start, 0.0, (least + most) / 2
                for i in range(n):
                    pull = ks * (u - before[i] - bolt)
                    stress, u = ring(far - i * 1e-3, 1e-3, stress, u, pull / width)
                    bolt += force / ea * 1e-3
                    force -= pull * 1e-3
                slip = u - before[n] - bolt
                least, most = (least, (least + most) / 2) if force > kep * slip else ((least + most) / 2, most)
            low, high = (low, contact) if stress > kep * slip / width / radius else (contact, high)
        return u * 1e3

    @njit(parallel=True)
    def sweep(cases: np.ndarray) -> float:
        out = np.empty(len(cases))
        for i in prange(len(cases)):
            out[i] = solve(cases[i, 0], cases[i, 1], cases[i, 2], 20.0)
        return out.mean()

    cases = np.array([(length, angle, ks) for ks in (5, 10, 20, 30, 40) for angle in (8, 10, 12, 15, 20)
                      for length in (2, 2.5, 3, 3.5, 4, 4.5, 5, 5.5)], float)
    sweep(cases[:1])
    return lambda: sweep(cases)


if __name__ == "__main__":
    job = sys.argv[1].replace("-", "_")
    if job.startswith("grid"):
        import pandas  # noqa: F401  (loaded before the clock starts)
    timed = {"grid_csv": lambda: grid_csv(sys.argv[2]), "grid_xlsx": lambda: grid_xlsx(sys.argv[2]),
             "reliability": reliability}.get(job) or globals()[job]()
    started = time.perf_counter()
    check = timed()
    print(f"{time.perf_counter() - started:.3f} {check:.6g}")
