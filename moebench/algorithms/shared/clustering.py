"""Clustering by k-means."""

import numpy as np

from moebench.jit import copy_into, draw_next, inner, kernel, squared_distance
from moebench.typing import Integers, Matrix, Stream, Vector


def best_of_each_cluster(labels: Integers, costs: Vector) -> Integers:
    """Return the row with the least cost in each cluster. The least of those costs comes first."""
    order = costs.argsort(kind="stable")
    _, firsts = np.unique(labels[order], return_index=True)
    return order[np.sort(firsts)]


@kernel
def k_means(points: Matrix, count: int, stream: Stream) -> Integers:
    """Return each point's cluster, after at most 20 rounds of Lloyd's algorithm from random points."""
    centers = np.empty((count, points.shape[1]))
    labels = np.full(len(points), -1)
    rows = np.arange(len(points))
    sizes = np.empty(count, np.int64)
    for cluster in range(count):
        copy_into(centers[cluster], points[draw_next(stream, rows, cluster)])
    for _ in range(20):
        if not _assign(points, centers, labels):
            break
        _recenter(points, labels, centers, sizes)
    return labels


@inner
def _assign(points: Matrix, centers: Matrix, labels: Integers) -> bool:
    """Give each point the label of its nearest centre, and return whether any label changed."""
    changed = False
    for point in range(len(points)):
        nearest, least = 0, np.inf
        for cluster in range(len(centers)):
            distance = squared_distance(points[point], centers[cluster])
            if distance < least:
                nearest, least = cluster, distance
        changed |= nearest != labels[point]
        labels[point] = nearest
    return changed


@inner
def _recenter(points: Matrix, labels: Integers, centers: Matrix, sizes: Integers) -> None:
    """Move each centre to the mean of its cluster. An empty cluster keeps its centre."""
    sizes.fill(0)
    for cluster in labels:
        sizes[cluster] += 1
        centers[cluster].fill(0.0)
    for point, cluster in enumerate(labels):
        for column in range(points.shape[1]):
            centers[cluster, column] += points[point, column] / sizes[cluster]
