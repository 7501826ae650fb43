"""The RWMOP problems that plan a drainage system, a chemical plant or the choice of its units."""

import math

from moebench.arrays import Vector
from moebench.problems.constrained.equality import equality
from moebench.problems.constrained.rwmop.steps import rounded


def rwmop11(x: Vector, f: Vector, _: int) -> None:
    """Water resources management. The paper misprints constants in f₃, f₄ and the fourth constraint.

    Both the paper and the code multiply by x₁x₂ in the sixth constraint, where the others divide by it.
    """
    storage, treatment, overflow = x[0], x[1], x[2]
    capacity = storage * treatment
    f[0] = 106780.37 * (treatment + overflow) + 61704.67
    f[1] = 3000 * storage
    f[2] = 305_700 * 2289 * treatment / (0.06 * 2289) ** 0.65
    f[3] = 250 * 2289 * math.exp(2.74 - 39.75 * treatment + 9.9 * overflow)
    f[4] = 25 * (1.39 / capacity + 4940 * overflow - 80)
    f[5] = 0.00139 / capacity + 4.94 * overflow - 0.08 - 1
    f[6] = 0.000306 / capacity + 1.082 * overflow - 0.0986 - 1
    f[7] = 12.307 / capacity + 49408.24 * overflow + 4051.02 - 50_000
    f[8] = 2.098 / capacity + 8046.33 * overflow - 696.71 - 16_000
    f[9] = 2.138 / capacity + 7883.39 * overflow - 705.04 - 10_000
    f[10] = 0.417 * capacity + 1721.26 * overflow - 136.54 - 2000
    f[11] = 0.164 / capacity + 631.13 * overflow - 54.48 - 550


def rwmop19(x: Vector, f: Vector, _: int) -> None:
    """Batch plant for two products, a and b, in three stages. Each stage has 1 to 3 units of one volume.

    In the code, a stage's volume must hold a batch of both products at once; in the paper, of either.
    """
    units, volumes = (rounded(x[0]), rounded(x[1]), rounded(x[2])), (x[3], x[4], x[5])
    cycle_a, cycle_b, batch_a, batch_b = x[6], x[7], x[8], x[9]
    demand_a, demand_b = 40_000, 20_000
    sizes_a, sizes_b = (2, 3, 4), (4, 6, 3)
    hours_a, hours_b = (8, 20, 8), (16, 4, 4)
    batches_a, batches_b = demand_a / batch_a, demand_b / batch_b
    hours = batches_a * cycle_a + batches_b * cycle_b
    f[0] = 0.0
    f[1] = 65 * (batches_a + batches_b) + 0.08 * demand_a + 0.1 * demand_b
    f[2], f[3] = hours, hours - 6000
    for stage in range(3):
        f[0] += 250 * units[stage] * volumes[stage] ** 0.6
        f[4 + stage] = sizes_a[stage] * batch_a + sizes_b[stage] * batch_b - volumes[stage]
        f[7 + stage] = hours_a[stage] - units[stage] * cycle_a
        f[10 + stage] = hours_b[stage] - units[stage] * cycle_b


def rwmop22(x: Vector, f: Vector, _: int) -> None:
    """Haverly's pooling problem. Two feeds mix in a pool, and each product blends that with a third feed."""
    product_a, product_b, sour_feed, sweet_feed = x[0], x[1], x[2], x[3]
    direct_a, direct_b, pooled_a, pooled_b, sulphur = x[4], x[5], x[6], x[7], x[8]
    f[0] = 6 * sour_feed + 16 * sweet_feed - 9 * product_a - 15 * product_b
    f[1] = 10 * (direct_a + direct_b)
    f[2] = sulphur * pooled_a + 2 * direct_a - 2.5 * product_a
    f[3] = sulphur * pooled_b + 2 * direct_b - 1.5 * product_b
    f[4] = equality(pooled_a + pooled_b - sour_feed - sweet_feed)
    f[5] = equality(product_a - direct_a - pooled_a)
    f[6] = equality(product_b - direct_b - pooled_b)
    f[7] = equality(sulphur * (pooled_a + pooled_b) - 3 * sour_feed - sweet_feed)


def rwmop23(x: Vector, f: Vector, _: int) -> None:
    """Two reactors in series, in which a turns into b. The variables are concentrations, and then volumes.

    Both the paper and the code have the second reactor's concentration in the first one's balance of a.
    """
    first_a, second_a, first_b, second_b, first_volume, second_volume = x[0], x[1], x[2], x[3], x[4], x[5]
    rate_a, rate_b = 0.09755988, 0.0391908
    cost = math.sqrt(first_volume) + math.sqrt(second_volume)
    f[0], f[1] = -second_b, cost
    f[2] = cost - 4
    f[3] = equality(first_a - 1 + rate_a * first_volume * second_a)
    f[4] = equality(first_a + first_b - 1 + rate_b * first_volume * first_b)
    f[5] = equality(second_a - first_a + 0.99 * rate_a * second_volume * second_a)
    f[6] = equality(second_a + second_b - first_a - first_b + 0.9 * rate_b * second_volume * second_b)


def rwmop24(x: Vector, f: Vector, _: int) -> None:
    """Two heat exchangers, a and b, each with an area, a duty and a mean difference of temperature.

    The last two objectives are also equalities in the paper, but not in the code.
    """
    area_a, area_b, duty_a, difference_a, duty_b, difference_b = x[0], x[1], x[2], x[3], x[4], x[5]
    between, outlet_a, outlet_b = x[6], x[7], x[8]  # temperatures
    log_ratio_a = math.log((abs(outlet_a - 100) + 1e-6) / (abs(600 - between) + 1e-6))
    log_ratio_b = math.log((abs(outlet_b - between) + 1e-6) / 600)
    f[0] = 35 * (area_a**0.6 + area_b**0.6)
    f[1] = 200 * area_a * difference_a - duty_a
    f[2] = 200 * area_b * difference_b - duty_b
    f[3] = equality(duty_a - 1e4 * (between - 100))
    f[4] = equality(duty_b - 1e4 * (300 - between))
    f[5] = equality(duty_a - 1e4 * (600 - outlet_a))
    f[6] = equality(duty_b - 1e4 * (900 - outlet_b))
    f[7] = equality(difference_a * log_ratio_a - outlet_a + between + 500)
    f[8] = equality(difference_b * log_ratio_b - outlet_b + between + 600)


def rwmop25(x: Vector, f: Vector, _: int) -> None:
    """Process synthesis, with one amount and one unit that is built or not."""
    amount, built = x[0], rounded(x[1])
    output = amount**2 + built
    f[0], f[1] = 2 * amount + built, -output
    f[2], f[3] = 1.25 - output, amount + built - 1.6


def rwmop26(x: Vector, f: Vector, _: int) -> None:
    """Process synthesis and design, with two amounts and one unit that is built or not."""
    first, second, built = x[0], x[1], rounded(x[2])
    f[0], f[1] = 2 * first + second - built, first * (built - first) - second
    f[2] = second - first + built
    f[3] = equality(first - 2 * math.exp(-second))


def rwmop27(x: Vector, f: Vector, _: int) -> None:
    """Process flow sheeting.

    The paper's third variable is binary, but the code does not round it. The second constraint's limit is 1
    in the code, and −1 in the paper.
    """
    first, second, built = x[0], x[1], x[2]
    f[0], f[1] = 0.8 - 0.7 * built + 5 * (first - 0.5) ** 2, first - built
    f[2] = -math.exp(first - 0.2) - second
    f[3] = second + 1.1 * built - 1
    f[4] = first - built - 0.2


def rwmop28(x: Vector, f: Vector, _: int) -> None:
    """One of two reactors, a and b. The paper has their outputs as variables, and no total feed."""
    feed_a, feed_b, volume_a, volume_b = x[0], x[1], x[2], x[3]
    built_a, built_b, total_feed = rounded(x[4]), rounded(x[5]), x[6]
    output_a = 0.9 * (1 - math.exp(-0.5 * volume_a)) * feed_a
    output_b = 0.8 * (1 - math.exp(-0.4 * volume_b)) * feed_b
    f[0] = 7.5 * built_a + 5.5 * built_b + 7 * volume_a + 6 * volume_b + 5 * total_feed
    f[1] = feed_a + feed_b
    f[2], f[3] = volume_a - 10 * built_a - 1e-6, volume_b - 10 * built_b
    f[4], f[5] = feed_a - 20 * built_a, feed_b - 20 * built_b
    f[6] = equality(built_a + built_b - 1)
    f[7] = equality(output_a + output_b - 10)
    f[8] = equality(feed_a + feed_b - total_feed)
    f[9] = equality(output_a * built_a + output_b * built_b - 10)


def rwmop29(x: Vector, f: Vector, _: int) -> None:
    """Process synthesis, with three amounts and four units that are built or not.

    The paper's first objective also includes the second. Powers of the binary variables are left out here.
    """
    a, b, c = x[0], x[1], x[2]
    built_a, built_b, built_c, built_d = rounded(x[3]), rounded(x[4]), rounded(x[5]), rounded(x[6])
    units = built_a + built_b + built_c
    f[0] = 3 - units - math.log(1 + built_d + 1e-6)
    f[1] = (a - 1) ** 2 + (b - 2) ** 2 + (c - 3) ** 2
    f[2] = a + b + c + units - 5
    f[3] = a**2 + b**2 + c**2 + built_c - 5.5
    f[4], f[5], f[6] = a + built_a - 1.2, b + built_b - 1.8, c + built_c - 2.5
    f[7] = a + built_d - 1.2
    f[8], f[9], f[10] = b**2 + built_b - 1.64, c**2 + built_c - 4.25, c**2 + built_b - 4.64
