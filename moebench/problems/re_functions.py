"""The point functions of the RE suite. Equation numbers are those of Tanabe and Ishibuchi's supplement.

Where the supplement and the authors' code differ, these follow the code, with which the published results
and the ideal and nadir points were made. RE22's list of areas is the one exception.
"""

import math

import numpy as np

from moebench.arrays import Vector
from moebench.jit.compiler import inner
from moebench.problems.shapes import ROOT_2

# fmt: off
_STEEL_AREAS = np.array([
    0.2, 0.31, 0.4, 0.44, 0.6, 0.62, 0.79, 0.8, 0.88, 0.93, 1, 1.2, 1.24, 1.32, 1.4, 1.55, 1.58, 1.6, 1.76,
    1.8, 1.86, 2, 2.17, 2.2, 2.37, 2.4, 2.48, 2.6, 2.64, 2.79, 2.8, 3, 3.08, 3.1, 3.16, 3.41, 3.52, 3.6, 3.72,
    3.95, 3.96, 4, 4.03, 4.2, 4.34, 4.4, 4.65, 4.74, 4.8, 4.84, 5, 5.28, 5.4, 5.53, 5.72, 6, 6.16, 6.32, 6.6,
    7.11, 7.2, 7.8, 7.9, 8, 8.4, 8.69, 9, 9.48, 10.27, 11, 11.06, 11.85, 12, 13, 14, 15,
])
_WIRE_DIAMETERS = np.array([
    0.009, 0.0095, 0.0104, 0.0118, 0.0128, 0.0132, 0.014, 0.015, 0.0162, 0.0173, 0.018, 0.02, 0.023, 0.025,
    0.028, 0.032, 0.035, 0.041, 0.047, 0.054, 0.063, 0.072, 0.08, 0.092, 0.105, 0.12, 0.135, 0.148, 0.162,
    0.177, 0.192, 0.207, 0.225, 0.244, 0.263, 0.283, 0.307, 0.331, 0.362, 0.394, 0.4375, 0.5,
])
# fmt: on


def re21(x: Vector, f: Vector, _: int) -> None:
    """Four-bar truss (S.1–2). After the paper, its authors corrected E and a variable in the displacement."""
    force, length, elasticity = 10, 200, 2e5
    f[0] = length * (2 * x[0] + ROOT_2 * x[1] + math.sqrt(x[2]) + x[3])
    f[1] = force * length / elasticity * (2 / x[0] + 2 * ROOT_2 / x[1] - 2 * ROOT_2 / x[2] + 2 / x[3])


def re22(x: Vector, f: Vector, _: int) -> None:
    """Reinforced concrete beam (S.3–6).

    The list of steel areas has 3.10, which the authors' code mistypes as two areas, 3 and 10.
    The constraints divide by the width, which may be 0: they take it to be at least 1e-9.
    """
    steel, width, depth = _nearest(_STEEL_AREAS, x[0]), x[1], x[2]
    f[0] = 29.4 * steel + 0.6 * width * depth
    divisor = max(width, 1e-9)
    strength = steel * depth - 7.735 * steel**2 / divisor
    f[1] = _excess(180, strength) + _excess(depth / divisor, 4)


def re23(x: Vector, f: Vector, _: int) -> None:
    """Pressure vessel (S.7–11). The first two variables count sixteenths of an inch."""
    shell, head, radius, length = np.rint(x[0]) / 16, np.rint(x[1]) / 16, x[2], x[3]
    material = 0.6224 * shell * radius * length + 1.7781 * head * radius**2
    f[0] = material + shell**2 * (3.1661 * length + 19.84 * radius)
    volume = math.pi * radius**2 * (length + 4 / 3 * radius)
    f[1] = _excess(0.0193 * radius, shell) + _excess(0.00954 * radius, head) + _excess(1_296_000, volume)


def re24(x: Vector, f: Vector, _: int) -> None:
    """Hatch cover (S.12–17). The height starts at 0.5, where the supplement prints 4."""
    flange, height = x[0], x[1]
    elasticity = 700_000
    f[0] = flange + 120 * height
    bending, shear = 4500 / (flange * height), 1800 / height
    deflection = 56.2e4 / (elasticity * flange * height**2)
    buckling = elasticity * flange**2 / 100
    f[1] = (
        _excess(bending / 700, 1)
        + _excess(shear / 450, 1)
        + _excess(deflection / 1.5, 1)
        + _excess(bending / buckling, 1)
    )


def re25(x: Vector, f: Vector, _: int) -> None:
    """Coil compression spring (S.18–29). After the paper, its authors corrected the shear modulus.

    The diameter ends at 3 and the wire starts at 0.09, where the supplement prints 30 and 0.009. The
    working deflection must be at most 1.25, where it prints at least. Its g5 is 0 everywhere, and left out.
    """
    coils, diameter, wire = np.rint(x[0]), x[1], _nearest(_WIRE_DIAMETERS, x[2])
    load, preload, shear_modulus = 1000, 300, 11.5e6
    f[0] = math.pi**2 * diameter * wire**2 * (coils + 2) / 4
    index = diameter / wire
    wahl_factor = (4 * index - 1) / (4 * index - 4) + 0.615 / index
    stress = 8 * wahl_factor * load * diameter / (math.pi * wire**3)
    stiffness = shear_modulus * wire**4 / (8 * coils * diameter**3)
    free_length = load / stiffness + 1.05 * (coils + 2) * wire
    f[1] = (
        _excess(stress, 189_000)
        + _excess(free_length, 14)
        + _excess(3, index)
        + _excess(preload / stiffness, 6)
        + _excess((load - preload) / stiffness, 1.25)
    )


def re31(x: Vector, f: Vector, _: int) -> None:
    """Two-bar truss (S.30–35)."""
    first, second, height = x[0], x[1], x[2]
    first_length, second_length = math.sqrt(16 + height**2), math.sqrt(1 + height**2)
    f[0] = first * first_length + second * second_length
    f[1] = 20 * first_length / (height * first)
    f[2] = _excess(f[0], 0.1) + _excess(f[1], 1e5) + _excess(80 * second_length / (height * second), 1e5)


def re32(x: Vector, f: Vector, _: int) -> None:
    """Welded beam (S.36–50)."""
    weld, weld_length, height, width = x[0], x[1], x[2], x[3]
    load, length, elasticity, shear_modulus = 6000, 14, 30e6, 12e6
    f[0] = 1.10471 * weld**2 * weld_length + 0.04811 * height * width * (length + weld_length)
    f[1] = 4 * load * length**3 / (elasticity * width * height**3)
    throat = ROOT_2 * weld * weld_length
    offset = (weld + height) / 2
    radius = math.sqrt(weld_length**2 / 4 + offset**2)
    polar_moment = 2 * throat * (weld_length**2 / 12 + offset**2)
    direct = load / throat
    torsional = load * (length + weld_length / 2) * radius / polar_moment
    shear = math.sqrt(direct**2 + direct * torsional * weld_length / radius + torsional**2)
    bending = 6 * load * length / (width * height**2)
    reduction = 1 - height / (2 * length) * math.sqrt(elasticity / (4 * shear_modulus))
    buckling = 4.013 * elasticity * height * width**3 / (6 * length**2) * reduction
    f[2] = _excess(shear, 13_600) + _excess(bending, 30_000) + _excess(weld, width) + _excess(load, buckling)


def re33(x: Vector, f: Vector, _: int) -> None:
    """Disc brake (S.51–57).

    With equal radii the definition divides by 0. The values there are their limits as the inner radius comes
    down to the outer: the radii's difference cancels from (R³ − r³) / (R² − r²), and g2 and g3 hold.
    """
    inside, outside, force, surfaces = x[0], x[1], x[2], x[3]
    squares = (outside - inside) * (outside + inside)
    lever = (outside**2 + outside * inside + inside**2) / (outside + inside)
    f[0] = 4.9e-5 * squares * (surfaces - 1)
    f[1] = 9.82e6 / (force * surfaces * lever)
    f[2] = _excess(20, outside - inside) + _excess(900, 2.66e-2 * force * surfaces * lever)
    if squares > 0:
        f[2] += _excess(force / (3.14 * squares), 0.4) + _excess(2.22e-3 * force * lever / squares, 1)


def re34(x: Vector, f: Vector, _: int) -> None:
    """Vehicle crashworthiness (S.58–60): response surfaces in the thicknesses of five members."""
    x1, x2, x3, x4, x5 = x[0], x[1], x[2], x[3], x[4]
    f[0] = 1640.2823 + 2.3573285 * x1 + 2.3220035 * x2 + 4.5688768 * x3 + 7.7213633 * x4 + 4.4559504 * x5
    f[1] = (
        6.5856
        + x1 * (1.15 - 0.1106 * x1 - 0.3695 * x4 + 0.0861 * x5)
        + x2 * (-1.0427 + 0.3628 * x4)
        + x3 * (0.9738 - 0.3437 * x3)
        + x4 * (0.8364 + 0.1764 * x4)
    )
    f[2] = (
        -0.0551
        + x1 * (0.0181 - 0.0073 * x2)
        + x2 * (0.1024 - 0.0241 * x2 + 0.024 * x3 - 0.0118 * x4)
        + x3 * (0.0421 - 0.0204 * x4 - 0.008 * x5)
        + 0.0109 * x4**2
    )


def re35(x: Vector, f: Vector, _: int) -> None:
    """Speed reducer (S.61–74). Each of its two shafts has a span between bearings, and a diameter."""
    face, module, teeth = x[0], x[1], np.rint(x[2])
    span_1, span_2, shaft_1, shaft_2 = x[3], x[4], x[5], x[6]
    pinion = module * teeth
    f[0] = (
        0.7854 * face * module**2 * (10 * teeth**2 / 3 + 14.933 * teeth - 43.0934)
        - 1.508 * face * (shaft_1**2 + shaft_2**2)
        + 7.477 * (shaft_1**3 + shaft_2**3)
        + 0.7854 * (span_1 * shaft_1**2 + span_2 * shaft_2**2)
    )
    stress_1 = math.sqrt((745 * span_1 / pinion) ** 2 + 1.69e7) / (0.1 * shaft_1**3)
    stress_2 = math.sqrt((745 * span_2 / pinion) ** 2 + 1.575e8) / (0.1 * shaft_2**3)
    f[1] = stress_1
    f[2] = (
        _excess(1 / (face * module * pinion), 1 / 27)
        + _excess(1 / (face * pinion**2), 1 / 397.5)
        + _excess(span_1**3 / (pinion * shaft_1**4), 1 / 1.93)
        + _excess(span_2**3 / (pinion * shaft_2**4), 1 / 1.93)
        + _excess(pinion, 40)
        + _excess(face / module, 12)
        + _excess(5, face / module)
        + _excess(1.9 + 1.5 * shaft_1, span_1)
        + _excess(1.9 + 1.1 * shaft_2, span_2)
        + _excess(stress_1, 1300)
        + _excess(stress_2, 1100)
    )


def re36(x: Vector, f: Vector, _: int) -> None:
    """Gear train (S.75–78). The variables count the teeth of four gears."""
    a, b, c, d = np.rint(x[0]), np.rint(x[1]), np.rint(x[2]), np.rint(x[3])
    wanted_ratio = 6.931
    f[0] = abs(wanted_ratio - c * d / (a * b))
    f[1] = max(a, b, c, d)
    f[2] = _excess(f[0] / wanted_ratio, 0.5)


def re37(x: Vector, f: Vector, _: int) -> None:
    """Rocket injector (S.79–81): response surfaces in a flow angle, two areas and the tip's thickness."""
    angle, hydrogen, oxygen, tip = x[0], x[1], x[2], x[3]
    f[0] = (
        0.692
        + angle * (0.477 - 0.167 * angle - 0.0129 * hydrogen - 0.0634 * oxygen - 0.0521 * tip)
        + hydrogen * (-0.687 + 0.0796 * hydrogen - 0.0257 * oxygen + 0.00156 * tip)
        + oxygen * (-0.08 + 0.0877 * oxygen + 0.00198 * tip)
        + tip * (-0.065 + 0.0184 * tip)
    )
    f[1] = (
        0.153
        + angle * (-0.322 + 0.175 * angle + 0.0185 * hydrogen - 0.251 * oxygen + 0.0134 * tip)
        + hydrogen * (0.396 - 0.0701 * hydrogen + 0.179 * oxygen + 0.0296 * tip)
        + oxygen * (0.424 + 0.015 * oxygen + 0.0752 * tip)
        + tip * (0.0226 + 0.0192 * tip)
    )
    f[2] = (
        0.37
        + angle * (-0.205 - 0.135 * angle + 0.0141 * hydrogen + 0.208 * oxygen + 0.353 * tip)
        + hydrogen * (0.0307 + 0.0998 * hydrogen - 0.0301 * oxygen)
        + oxygen * (0.108 - 0.226 * oxygen - 0.0497 * tip)
        + tip * (1.019 - 0.423 * tip)
        + angle**2 * (0.202 * hydrogen - 0.281 * oxygen)
        - hydrogen**2 * (0.342 * angle + 0.245 * oxygen)
        + 0.281 * hydrogen * oxygen * (oxygen - angle)
        - 0.184 * angle * tip**2
    )


def re41(x: Vector, f: Vector, _: int) -> None:
    """Car side impact (S.82–97): response surfaces in the thicknesses of seven parts."""
    x1, x2, x3, x4, x5, x6, x7 = x[0], x[1], x[2], x[3], x[4], x[5], x[6]
    pubic_force = 4.72 - 0.5 * x4 - 0.19 * x2 * x3
    pillar_velocity = 10.58 - 0.674 * x1 * x2 - 0.67275 * x2
    door_velocity = 16.45 - 0.489 * x3 * x7 - 0.843 * x5 * x6
    f[0] = 1.98 + 4.9 * x1 + 6.67 * x2 + 6.98 * x3 + 4.01 * x4 + 1.78 * x5 + 1e-5 * x6 + 2.73 * x7
    f[1] = pubic_force
    f[2] = (pillar_velocity + door_velocity) / 2
    abdomen = 1.16 - 0.3717 * x2 * x4 - 0.0092928 * x3
    upper_chest = 0.261 - x1 * (0.06486 + 0.0159 * x2) - 0.019 * x2 * x7 + 0.0144 * x3 * x5 + 0.0154464 * x6
    middle_chest = (
        0.214
        - x1 * (0.045195 + 0.0135168)
        + x2 * (0.03099 * x6 - 0.018 * x7 - 0.018 * x2)
        + x3 * (0.007176 + 0.023232)
        + x5 * (0.00817 - 0.00364 * x6)
    )
    lower_chest = 0.74 - 0.61 * x2 + 0.227 * x2**2 - 0.031296 * x3 - 0.031872 * x7
    upper_rib = 28.98 + 3.818 * x3 - 4.2 * x1 * x2 + 1.27296 * x6 - 2.68065 * x7
    middle_rib = 33.86 + 1.45728 + 2.95 * x3 - 5.057 * x1 * x2 - 3.795 * x2 - 3.4431 * x7
    lower_rib = 46.36 - 9.9 * x2 - 4.4505 * x1
    chest = _excess(upper_chest, 0.32) + _excess(middle_chest, 0.32) + _excess(lower_chest, 0.32)
    ribs = _excess(upper_rib, 32) + _excess(middle_rib, 32) + _excess(lower_rib, 32)
    velocities = _excess(pillar_velocity, 9.9) + _excess(door_velocity, 15.7)
    f[3] = _excess(abdomen, 1) + chest + ribs + _excess(pubic_force, 4) + velocities


def re42(x: Vector, f: Vector, _: int) -> None:
    """Conceptual ship design (S.98–142). After the paper, its authors corrected the limit on deadweight.

    The days at sea are multiplied by the speed, not divided (S.129). So the fuel outweighs the deadweight,
    and the cargo and its cost by the tonne are negative, as they are in the published ideal and nadir points.
    """
    length, beam, depth, draft, knots, block = x[0], x[1], x[2], x[3], x[4], x[5]
    displacement = 1.025 * length * beam * draft * block
    froude = 0.5144 * knots / math.sqrt(9.8065 * length)
    intercept = 4977.06 * block**2 - 8105.61 * block + 4456.51
    slope = -10847.2 * block**2 + 12817 * block - 6960.32
    power = displacement ** (2 / 3) * knots**3 / (intercept + slope * froude)
    steel = 0.034 * length**1.7 * beam**0.7 * depth**0.4 * math.sqrt(block)
    outfit = length**0.8 * beam**0.6 * depth**0.3 * block**0.1
    light_ship = steel + outfit + 0.17 * power**0.9
    deadweight = displacement - light_ship

    sea_days = 5000 / 24 * knots
    daily_fuel = 0.19 * power * 24 / 1000 + 0.2
    cargo = deadweight - daily_fuel * (sea_days + 5) - 2 * math.sqrt(deadweight)
    port_days = 2 * (cargo / 8000 + 0.5)
    trips = 350 / (sea_days + port_days)
    ship_cost = 1.3 * (2000 * steel**0.85 + 3500 * outfit + 2400 * power**0.8)
    trip_cost = 1.05 * daily_fuel * sea_days * 100 + 6.3 * deadweight**0.8
    annual_cost = 0.2 * ship_cost + 40_000 * deadweight**0.3 + trips * trip_cost
    f[0], f[1], f[2] = annual_cost / (trips * cargo), light_ship, -trips * cargo

    metacentric_radius = (0.085 * block - 0.002) * beam**2 / (draft * block)
    metacentric_height = 0.53 * draft + metacentric_radius - (1 + 0.52 * depth)
    f[3] = (
        _excess(6, length / beam)
        + _excess(length / depth, 15)
        + _excess(length / draft, 19)
        + _excess(draft, 0.45 * deadweight**0.31)
        + _excess(draft, 0.7 * depth + 0.7)
        + _excess(3000, deadweight)
        + _excess(deadweight, 500_000)
        + _excess(froude, 0.32)
        + _excess(0.07 * beam, metacentric_height)
    )


def re61(x: Vector, f: Vector, _: int) -> None:
    """Water resource planning (S.143–155). Unlike the other constraints, g6 multiplies by x1 x2."""
    storage, treatment, overflow = x[0], x[1], x[2]
    capacity = storage * treatment
    f[0] = 106780.37 * (treatment + overflow) + 61704.67
    f[1] = 3000 * storage
    f[2] = 305_700 * 2289 * treatment / (0.06 * 2289) ** 0.65
    f[3] = 250 * 2289 * math.exp(-39.75 * treatment + 9.9 * overflow + 2.74)
    f[4] = 25 * (1.39 / capacity + 4940 * overflow - 80)
    f[5] = (
        _excess(0.00139 / capacity + 4.94 * overflow - 0.08, 1)
        + _excess(0.000306 / capacity + 1.082 * overflow - 0.0986, 1)
        + _excess(12.307 / capacity + 49408.24 * overflow + 4051.02, 50_000)
        + _excess(2.098 / capacity + 8046.33 * overflow - 696.71, 16_000)
        + _excess(2.138 / capacity + 7883.39 * overflow - 705.04, 10_000)
        + _excess(0.417 * capacity + 1721.26 * overflow - 136.54, 2000)
        + _excess(0.164 / capacity + 631.13 * overflow - 54.48, 550)
    )


@inner
def _excess(value: float, limit: float) -> float:
    """Return the violation of the constraint value ≤ limit."""
    return max(value - limit, 0.0)


@inner
def _nearest(allowed: Vector, value: float) -> float:
    """Return the nearest of the allowed values, which are in ascending order. A tie goes to the lower."""
    index = 0
    while index + 1 < len(allowed) and allowed[index + 1] - value < value - allowed[index]:
        index += 1
    return allowed[index]
