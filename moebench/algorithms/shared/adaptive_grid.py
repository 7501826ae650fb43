"""The adaptive grid (Knowles and Corne, 2000) that PESA-II and MOPSO lay over their archives."""

import numpy as np

from moebench.jit import column_range, inner, kernel, randint
from moebench.operators import Archive, Points, add_to_archive, is_overfull, remove_from_archive
from moebench.typing import Integers, Matrix, Stream, Vector


@kernel
def occupied_boxes(F: Matrix, divisions: int) -> tuple[Integers, Integers]:
    """Return each point's box, and the number of points in each box. Only occupied boxes are numbered."""
    boxes, counts = np.empty(len(F), np.int64), np.empty(len(F), np.int64)
    addresses = np.empty(len(F), np.int64)
    extent = np.zeros((2, F.shape[1]))
    _refit(F, extent)
    for point in range(len(F)):
        addresses[point] = _address(F[point], extent, divisions)
    occupied = _number_boxes(addresses, boxes, counts, _hash_table(len(F)))
    return boxes, counts[:occupied]


@inner
def random_member(boxes: Integers, counts: Integers, box: int, stream: Stream) -> int:
    skip = randint(stream, counts[box])
    for point in range(len(boxes)):
        skip -= boxes[point] == box
        if skip < 0:
            return point
    return -1


@kernel
def offer_to_grid(archive: Archive, points: Points, divisions: int, seniority: bool, stream: Stream) -> None:
    """Offer points one by one. When the archive overflows, a random member of a most crowded box is removed.

    With `seniority`, a new point that falls in a most crowded box is itself the one removed.
    """
    rows = len(archive.F)
    addresses, boxes, counts = np.empty(rows, np.int64), np.empty(rows, np.int64), np.empty(rows, np.int64)
    table = _hash_table(rows)
    extent = np.zeros((2, archive.F.shape[1]))
    F = points.F
    known = 0  # the addresses of this many leading members are up to date
    for point in range(len(F)):
        before = archive.size[0]
        if not add_to_archive(archive, points, point):
            continue
        if archive.size[0] <= before:
            known = 0
        if is_overfull(archive):
            if _refit(archive.F, extent):
                known = 0
            for member in range(known, rows):
                addresses[member] = _address(archive.F[member], extent, divisions)
            _number_boxes(addresses, boxes, counts, table)
            removed = _member_of_fullest_box(boxes, counts, seniority, stream)
            remove_from_archive(archive, removed)
            addresses[removed] = addresses[-1]
            known = rows - 1


@inner
def _refit(F: Matrix, extent: Matrix) -> bool:
    """Stretch the grid over the points, and say whether it moved."""
    moved = False
    for objective in range(F.shape[1]):
        low, high = column_range(F, objective)
        moved |= low != extent[0, objective] or high != extent[1, objective]
        extent[0, objective], extent[1, objective] = low, high
    return moved


@inner
def _address(f: Vector, extent: Matrix, divisions: int) -> int:
    """A box's coordinates as one number. With very many objectives it wraps round, and acts as a hash."""
    address = 0
    for objective in range(len(f)):
        span = extent[1, objective] - extent[0, objective]
        cell = int((f[objective] - extent[0, objective]) / span * divisions) if span > 0 else 0
        address = address * (divisions | 1) + min(cell, divisions - 1)
    return address


@kernel
def _hash_table(points: int) -> Integers:
    slots = 8
    while slots < 4 * points:
        slots *= 2
    return np.empty(slots, np.int64)


@inner
def _number_boxes(addresses: Integers, boxes: Integers, counts: Integers, table: Integers) -> int:
    """Fill in each point's box and each box's number of points. Return the number of occupied boxes."""
    for slot in range(len(table)):
        table[slot] = -1
    occupied = 0
    for point in range(len(addresses)):
        slot = ((addresses[point] * 0x2545F4914F6CDD1D) >> 40) & (len(table) - 1)
        while table[slot] >= 0 and addresses[table[slot]] != addresses[point]:
            slot = (slot + 1) & (len(table) - 1)
        if table[slot] < 0:
            table[slot] = point
            boxes[point] = occupied
            counts[occupied] = 0
            occupied += 1
        boxes[point] = boxes[table[slot]]
        counts[boxes[point]] += 1
    return occupied


@inner
def _member_of_fullest_box(boxes: Integers, counts: Integers, seniority: bool, stream: Stream) -> int:
    most = 0
    for box in boxes:
        most = max(most, counts[box])
    point = len(boxes) - 1 if seniority else randint(stream, len(boxes))
    while counts[boxes[point]] < most:
        point = randint(stream, len(boxes))
    return point
