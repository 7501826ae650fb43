"""RWMOP1 to 29 (Kumar and others, 2021): constrained engineering designs, whose true fronts are not known.

The paper calls them RCM01 to RCM29. Its formulas and its authors' code differ in many places, and each
function's docstring says where. These follow the code, which PlatEMO has too, and with which the nadir points
in `scales.py` were made.

As in that code, every variable is real. The function rounds an integer one, whose bounds therefore lie 0.49
beyond its first and last value. An equality holds within 10⁻⁴, and comes after the inequalities.
"""

from moebench.problems.constrained.rwmop import machines, processes, structures, vehicles
from moebench.problems.constrained.rwmop.scales import CAUTIONS, SCALE_SOURCES, SCALES
from moebench.problems.fixed_size import fixed_size
from moebench.problems.shapes import ROOT_2
from moebench.problems.suite import Suite

_BINARY = (-0.49, 1.49)
_GEAR_BOX = [(2.6, 3.6), (0.7, 0.8), (16.51, 28.49), (7.3, 8.3), (7.3, 8.3), (2.9, 3.9), (5, 5.5)]


PROBLEMS = {
    "rwmop1": fixed_size(
        structures.rwmop1, ["cost", "negated_volume"], [(0.51, 99.49)] * 2 + [(10, 200)] * 2, constraints=2
    ),
    "rwmop2": fixed_size(
        structures.rwmop2,
        ["negated_frequency", "cost"],
        [(0.05, 0.5), (0.2, 0.5), (0.2, 0.6), (0.35, 0.5), (3, 6)],
        constraints=5,
    ),
    "rwmop3": fixed_size(
        structures.rwmop3, ["volume", "stress"], [(1e-5, 100), (1e-5, 100), (1, 3)], constraints=3
    ),
    "rwmop4": fixed_size(
        structures.rwmop4,
        ["cost", "deflection"],
        [(0.125, 5), (0.1, 10), (0.1, 10), (0.125, 5)],
        constraints=4,
    ),
    "rwmop5": fixed_size(
        machines.rwmop5,
        ["mass", "stopping_time"],
        [(55, 80), (75, 110), (1000, 3000), (11, 20)],
        constraints=4,
    ),
    "rwmop6": fixed_size(machines.rwmop6, ["volume", "stress"], _GEAR_BOX, constraints=11),
    "rwmop7": fixed_size(machines.rwmop7, ["ratio_error", "size"], [(11.51, 60.49)] * 4, constraints=1),
    "rwmop8": fixed_size(
        vehicles.rwmop8,
        ["weight", "force", "velocity"],
        [(0.5, 1.5), (0.45, 1.35), (0.5, 1.5), (0.5, 1.5), (0.875, 2.625), (0.4, 1.2), (0.4, 1.2)],
        constraints=9,
    ),
    "rwmop9": fixed_size(
        structures.rwmop9,
        ["volume", "displacement"],
        [(1, 3), (ROOT_2, 3), (ROOT_2, 3), (1, 3)],
    ),
    "rwmop10": fixed_size(
        structures.rwmop10, ["weight", "displacement"], [(0.1, 2), (0.5, 2.5)], constraints=2
    ),
    "rwmop11": fixed_size(
        processes.rwmop11,
        ["drainage_cost", "storage_cost", "treatment_cost", "flood_damage", "flood_loss"],
        [(0.01, 0.45), (0.01, 0.1), (0.01, 0.1)],
        constraints=7,
    ),
    "rwmop12": fixed_size(
        structures.rwmop12, ["area", "deflection"], [(10, 80), (10, 50), (0.9, 5), (0.9, 5)], constraints=1
    ),
    "rwmop13": fixed_size(
        machines.rwmop13, ["volume", "first_stress", "second_stress"], _GEAR_BOX, constraints=11
    ),
    "rwmop14": fixed_size(
        machines.rwmop14,
        ["mass", "stopping_time"],
        [(60, 80), (90, 110), (1, 3), (0, 1000), (2, 9)],
        constraints=8,
    ),
    "rwmop15": fixed_size(
        machines.rwmop15, ["volume", "stress"], [(0.51, 70.49), (0.6, 3), (0.51, 42.49)], constraints=8
    ),
    "rwmop16": fixed_size(
        structures.rwmop16, ["weight", "deflection"], [(0.01, 0.05), (0.2, 1)], constraints=2
    ),
    "rwmop17": fixed_size(
        vehicles.rwmop17,
        ["cost", "weight", "negated_cargo"],
        [(150, 274.32), (20, 32.31), (13, 25), (10, 11.71), (14, 18), (0.63, 0.75)],
        constraints=9,
    ),
    "rwmop18": fixed_size(
        vehicles.rwmop18, ["inverse_energy", "force"], [(136, 146), (56, 68), (1.4, 2.2)], constraints=3
    ),
    "rwmop19": fixed_size(
        processes.rwmop19,
        ["investment", "operating_cost", "hours"],
        [(0.51, 3.49)] * 3 + [(250, 2500)] * 3 + [(6, 20), (4, 16), (40, 700), (10, 450)],
        constraints=10,
    ),
    "rwmop20": fixed_size(
        machines.rwmop20,
        ["power_loss", "inertia_effect"],
        [(1, 16), (1, 16), (1e-6, 16e-6), (1, 16)],
        constraints=7,
    ),
    "rwmop21": fixed_size(
        vehicles.rwmop21, ["f1", "f2"], [(1.3, 1.7), (2.5, 3.5)] + [(1.3, 1.7)] * 4, constraints=4
    ),
    "rwmop22": fixed_size(
        processes.rwmop22,
        ["negated_profit", "direct_cost"],
        [(0, 100), (0, 200)] + [(0, 100)] * 4 + [(0, 200), (0, 100), (0, 200)],
        constraints=6,
    ),
    "rwmop23": fixed_size(
        processes.rwmop23, ["negated_concentration", "cost"], [(0, 1)] * 4 + [(1e-5, 16)] * 2, constraints=5
    ),
    "rwmop24": fixed_size(
        processes.rwmop24,
        ["cost", "first_imbalance", "second_imbalance"],
        [(0, 10), (0, 200), (0, 100), (0, 200), (1000, 2e6), (0, 600), (100, 600), (100, 600), (100, 900)],
        constraints=6,
    ),
    "rwmop25": fixed_size(processes.rwmop25, ["f1", "f2"], [(0, 1.6), _BINARY], constraints=2),
    "rwmop26": fixed_size(processes.rwmop26, ["f1", "f2"], [(0.5, 1.4), (0.5, 1.4), _BINARY], constraints=2),
    "rwmop27": fixed_size(
        processes.rwmop27, ["f1", "f2"], [(0.2, 1), (-2.22554, -1), _BINARY], constraints=3
    ),
    "rwmop28": fixed_size(
        processes.rwmop28,
        ["cost", "feed"],
        [(0, 20), (0, 20), (0, 10), (0, 10), _BINARY, _BINARY, (0, 40)],
        constraints=8,
    ),
    "rwmop29": fixed_size(processes.rwmop29, ["f1", "f2"], [(0, 100)] * 3 + [_BINARY] * 4, constraints=9),
}
SUITE = Suite(
    "RWMOP", PROBLEMS, "kumar2021rwmop", scales=SCALES, scale_sources=SCALE_SOURCES, cautions=CAUTIONS
)
