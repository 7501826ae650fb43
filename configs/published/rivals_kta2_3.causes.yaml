causes:
  - kind: unexplained
    evidence: >-
      Our result is better. The printed values on DTLZ2 and DTLZ5, 0.319 and 0.226, are those of our random search, 0.318
      and 0.235. The table was made with PlatEMO's ParEGO, which fits its model only to the best points, and has a linear
      trend. Ours follows the paper. We did not test whether that is the cause.
    cells:
      igd_plus:
        ParEGO: [DTLZ2, DTLZ5, DTLZ6]

  - kind: unexplained
    evidence: >-
      Our result is better. PlatEMO's MOEA/D-EGO of that time (version 2.5) fitted each local model to the points farthest
      from its cluster's centre, and its search minimised the predicted values instead of maximising the expected
      improvement. We read that code, but did not run it.
    cells:
      igd_plus:
        MOEA/D-EGO: DTLZ5

  - kind: unexplained
    evidence: >-
      Our result is better, as it is beside K-RVEA's own paper. Both sources use the DACE toolbox, whose search for the length
      scales differs from ours. We did not test whether that is the cause.
    cells:
      igd_plus:
        K-RVEA: DTLZ5

  - kind: unexplained
    evidence: >-
      The printed standard deviation is as large as the printed mean, and so is ours. A few poor runs decide both means, and the
      difference is not significant.
    cells:
      igd_plus:
        KTA2: DTLZ7
