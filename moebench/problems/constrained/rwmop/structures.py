"""The RWMOP problems that design a vessel, a platform, a truss or a beam."""

import math

from moebench.arrays import Vector
from moebench.problems.constrained.rwmop.steps import nonzero, rounded
from moebench.problems.shapes import ROOT_2


def rwmop1(x: Vector, f: Vector, _: int) -> None:
    """Pressure vessel. The first two variables count sixteenths of an inch.

    The paper's cost has the head's thickness in its first term, and the radius in its second. The code has
    the shell's thickness, and the head's count of sixteenths.
    """
    sixteenths, radius, length = rounded(x[1]), x[2], x[3]
    shell, head = rounded(x[0]) / 16, sixteenths / 16
    material = shell * (1.7781 * radius**2 + 0.6224 * sixteenths * length)
    welding = shell**2 * (3.1661 * length + 19.84 * radius)
    f[0] = material + welding
    f[1] = -math.pi * radius**2 * (length + 4 / 3 * radius)
    f[2] = 0.00954 * radius - head
    f[3] = 0.0193 * radius - shell


def rwmop2(x: Vector, f: Vector, _: int) -> None:
    """Vibrating platform of three materials. The first variables are the depths at which the layers end.

    In the stiffness, the code has the outer layer's density and thickness, where the paper has its modulus
    and a difference of cubes. The code also squares the 2 in the frequency's 2L².
    """
    inner, middle, outer, width, length = x[0], x[1], x[2], x[3], x[4]
    middle_layer, outer_layer = middle - inner, outer - middle
    mass_per_length = 2 * width * (100 * inner + 2770 * middle_layer + 7780 * outer_layer)
    stiffness = 2 * width / 3 * (1.6 * inner**3 + 70 * (middle**3 - inner**3) + 7780 * outer_layer)
    f[0] = -math.pi / (2 * length) ** 2 * math.sqrt(abs(stiffness / nonzero(mass_per_length)))
    f[1] = 2 * width * length * (500 * inner + 1500 * middle_layer + 800 * outer_layer)
    f[2] = mass_per_length * length - 2800
    f[3], f[4] = -middle_layer, middle_layer - 0.15
    f[5], f[6] = -outer_layer, outer_layer - 0.01


def rwmop3(x: Vector, f: Vector, _: int) -> None:
    """Two-bar truss."""
    long_area, short_area, height = x[0], x[1], x[2]
    long_bar, short_bar = math.sqrt(16 + height**2), math.sqrt(1 + height**2)
    volume = long_area * long_bar + short_area * short_bar
    stress = 20 * long_bar / (height * long_area)
    f[0], f[1] = volume, stress
    f[2] = volume - 0.1
    f[3] = stress - 1e5
    f[4] = 80 * short_bar / (height * short_area) - 1e5


def rwmop4(x: Vector, f: Vector, _: int) -> None:
    """Welded beam. In the buckling load, the code adds the two powers that the paper multiplies."""
    weld, weld_length, height, width = x[0], x[1], x[2], x[3]
    load, length, elasticity, shear_modulus = 6000.0, 14.0, 30e6, 12e6
    throat_area = ROOT_2 * weld * weld_length
    half_depth = (weld + height) / 2
    radius = math.sqrt(weld_length**2 / 4 + half_depth**2)
    polar_moment = 2 * throat_area * (weld_length**2 / 12 + half_depth**2)
    direct = load / throat_area
    torsional = load * (length + weld_length / 2) * radius / polar_moment
    shear = math.sqrt(direct**2 + direct * torsional * weld_length / radius + torsional**2)
    bending = 6 * load * length / (width * height**2)
    correction = 1 - height / (2 * length) * math.sqrt(elasticity / (4 * shear_modulus))
    buckling_load = 4.013 * elasticity * math.sqrt(height**2 + width**6) / (6 * length**2) * correction
    f[0] = 1.10471 * weld**2 * weld_length + 0.04811 * height * width * (length + weld_length)
    f[1] = 4 * load * length**3 / (elasticity * width * height**3)
    f[2] = shear - 13_600
    f[3] = bending - 30_000
    f[4] = weld - width
    f[5] = load - buckling_load


def rwmop9(x: Vector, f: Vector, _: int) -> None:
    """Four-bar plane truss. The variables are the bars' areas, and there are no constraints."""
    force, length, elasticity = 10, 200, 2e5
    f[0] = length * (2 * x[0] + ROOT_2 * (x[1] + x[2]) + x[3])
    f[1] = 2 * force * length / elasticity * (1 / x[0] + ROOT_2 / x[1] - ROOT_2 / x[2] + 1 / x[3])


def rwmop10(x: Vector, f: Vector, _: int) -> None:
    """Two-bar plane truss.

    Both the paper and the code have a load of 104, probably for 10⁴, so that no constraint is ever active.
    Both also have the density in the displacement, where the load belongs.
    """
    half_span, area = x[0], x[1]  # the span is in units of the height
    density, height, load, elasticity = 0.283, 100, 104, 3e7
    bar = math.sqrt(1 + half_span**2)
    stress = load * bar / (2 * ROOT_2 * half_span * area)
    stiffness = 2 * ROOT_2 * elasticity * half_span**2 * area
    f[0] = 2 * density * height * area * bar
    f[1] = density * height * bar**3 * math.sqrt(1 + half_span**4) / stiffness
    f[2] = stress * (1 + half_span) - 2e4
    f[3] = stress * (1 - half_span) - 2e4


def rwmop12(x: Vector, f: Vector, _: int) -> None:
    """Simply supported I-beam."""
    height, width, web, flange = x[0], x[1], x[2], x[3]
    load, length, elasticity = 600, 200, 2e4
    web_height = height - 2 * flange
    strong_inertia = (
        web * web_height**3 + 2 * width * flange * (4 * flange**2 + 3 * height * web_height)
    ) / 12
    weak_inertia = (web_height * web**3 + 2 * flange * width**3) / 12
    f[0] = 2 * width * flange + web * web_height
    f[1] = load * length**3 / (48 * elasticity * strong_inertia)
    f[2] = 15_000 * height / strong_inertia + 1250 * width / weak_inertia - 16


def rwmop16(x: Vector, f: Vector, _: int) -> None:
    """Cantilever beam, in kilonewtons and metres. The paper has another modulus, and a limit of 0.05."""
    diameter, length = x[0], x[1]
    density, load, elasticity = 7800, 1, 207e6
    deflection = 64 * load * length**3 / (3 * elasticity * math.pi * diameter**4)
    f[0] = density * math.pi / 4 * diameter**2 * length
    f[1] = deflection
    f[2] = 32 * load * length / (math.pi * diameter**3) - 300_000
    f[3] = deflection - 0.005
