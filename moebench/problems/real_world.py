"""The RE problems (Tanabe and Ishibuchi, 2020): engineering designs, whose true fronts are not known.

They have only bounds. Where the original design has constraints, the sum of their violations is the last
objective. Integer and discrete variables are real numbers, which the function rounds. RE91 is left out,
since it is noisy.
"""

from moebench.problems import re_functions
from moebench.problems.fixed_size import fixed_size
from moebench.problems.shapes import ROOT_2
from moebench.problems.suite import Suite

PROBLEMS = {
    "re21": fixed_size(
        re_functions.re21, ["volume", "displacement"], [(1, 3), (ROOT_2, 3), (ROOT_2, 3), (1, 3)]
    ),
    "re22": fixed_size(re_functions.re22, ["cost", "violation"], [(0.2, 15), (0, 20), (0, 40)]),
    "re23": fixed_size(re_functions.re23, ["cost", "violation"], [(1, 100), (1, 100), (10, 200), (10, 240)]),
    "re24": fixed_size(re_functions.re24, ["weight", "violation"], [(0.5, 4), (0.5, 50)]),
    "re25": fixed_size(re_functions.re25, ["volume", "violation"], [(1, 70), (0.6, 3), (0.09, 0.5)]),
    "re31": fixed_size(
        re_functions.re31, ["weight", "displacement", "violation"], [(1e-5, 100), (1e-5, 100), (1, 3)]
    ),
    "re32": fixed_size(
        re_functions.re32, ["cost", "deflection", "violation"], [(0.125, 5), (0.1, 10), (0.1, 10), (0.125, 5)]
    ),
    "re33": fixed_size(
        re_functions.re33,
        ["mass", "stopping_time", "violation"],
        [(55, 80), (75, 110), (1000, 3000), (11, 20)],
    ),
    "re34": fixed_size(re_functions.re34, ["weight", "acceleration", "intrusion"], [(1, 3)] * 5),
    "re35": fixed_size(
        re_functions.re35,
        ["volume", "stress", "violation"],
        [(2.6, 3.6), (0.7, 0.8), (17, 28), (7.3, 8.3), (7.3, 8.3), (2.9, 3.9), (5, 5.5)],
    ),
    "re36": fixed_size(re_functions.re36, ["ratio_error", "size", "violation"], [(12, 60)] * 4),
    "re37": fixed_size(re_functions.re37, ["face_temperature", "distance", "tip_temperature"], [(0, 1)] * 4),
    "re41": fixed_size(
        re_functions.re41,
        ["weight", "force", "velocity", "violation"],
        [(0.5, 1.5), (0.45, 1.35), (0.5, 1.5), (0.5, 1.5), (0.875, 2.625), (0.4, 1.2), (0.4, 1.2)],
    ),
    "re42": fixed_size(
        re_functions.re42,
        ["cost", "weight", "negated_cargo", "violation"],
        [(150, 274.32), (20, 32.31), (13, 25), (10, 11.71), (14, 18), (0.63, 0.75)],
    ),
    "re61": fixed_size(
        re_functions.re61,
        ["drainage_cost", "storage_cost", "treatment_cost", "flood_damage", "flood_loss", "violation"],
        [(0.01, 0.45), (0.01, 0.1), (0.01, 0.1)],
    ),
}

# The approximate ideal and nadir points that the authors publish (github.com/ryojitanabe/reproblems), by
# which they scale the hypervolume. For RE21 and RE25, their files of nadir points from before and after the
# corrections have each other's names; these are the ones that fit the corrected problems. The nadir points of
# RE33, RE42 and RE61 lie far inside the authors' own approximate fronts, so they suit the hypervolume only.
SCALES: dict[str, tuple[tuple[float, ...], tuple[float, ...]]] = {
    "re21": ((1237.8414230005742, 0.002761423749158419), (2886.3695604236013, 0.039999999999998245)),
    "re22": ((5.88, 0.0), (361.262944647, 180.01547)),
    "re23": ((15.9018007813, 0.0), (5852.05896876, 1288669.78054)),
    "re24": ((60.5, 0.0), (481.608088535, 44.2819047619)),
    "re25": ((0.037591349242869145, 0.0), (0.4039703897022513, 2224669.4424175746)),
    "re31": ((5.53731918799e-05, 0.333333333333, 0.0), (500.002668442, 8246211.25124, 19359919.7502)),
    "re32": ((0.010205496875, 0.00043904, 0.0), (37.7831517014, 17561.6, 425062976.628)),
    "re33": ((-0.721525, 1.13907203907, 0.0), (5.3067, 3.12833430979, 25.0)),
    "re34": ((1661.7078225, 6.14280000608, 0.0394), (1695.2002035, 10.7454, 0.26399999965)),
    "re35": ((2352.34611145, 694.233587469, 0.0), (6634.56208, 1695.96387746, 397.358927317)),
    "re36": ((7.89473684213e-05, 12.0, 0.0), (5.931, 56.0, 0.355720675227)),
    "re37": ((0.00889341391106, 0.00488, -0.431499999825), (0.98949120096, 0.956587924661, 0.987530948586)),
    "re41": ((15.576004, 3.58525, 10.61064375, 0.0), (39.2905121788, 4.42725, 13.09138125, 9.49401929991)),
    "re42": (
        (-2756.2590400638524, 3962.557843228888, 1947.880856925791, 0.0),
        (-1010.5229595219643, 13827.138456300128, 2611.9668107424536, 12.437669929732023),
    ),
    "re61": (
        (63840.2774, 30.0, 285346.896494, 183749.967061, 7.22222222222, 0.0),
        (80896.9128355, 1350.0, 2853468.96494, 7076861.67064, 87748.6339553, 2.50994535821),
    ),
}
_SOURCES = dict.fromkeys(SCALES, "the ideal and nadir points that the problem's authors give")
SUITE = Suite("RE", PROBLEMS, "tanabe2020re", scales=SCALES, scale_sources=_SOURCES)
