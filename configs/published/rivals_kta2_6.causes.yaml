causes:
  - kind: unexplained
    evidence: >-
      Our result is better on three of these problems and worse on DTLZ4, which puts ParEGO's median relative error at 31%.
      The table was made with PlatEMO's ParEGO, which fits its model only to the best points, and has a linear trend. Ours
      follows the paper. We did not test whether that is the cause.
    cells:
      igd_plus:
        ParEGO: [DTLZ2, DTLZ4, DTLZ5, DTLZ6]

  - kind: unexplained
    evidence: >-
      Our result is better. PlatEMO's MOEA/D-EGO of that time (version 2.5) fitted each local model to the points farthest
      from its cluster's centre, and its search minimised the predicted values instead of maximising the expected
      improvement. We read that code, but did not run it.
    cells:
      igd_plus:
        MOEA/D-EGO: [DTLZ5, DTLZ6]
