causes:
  - kind: impossible
    evidence: >-
      The printed worst run has a spacing of 2.54, but no set of points within the bounds has more than 2.45.
    cells:
      spacing:
        NSGA-II: [DTLZ4]

  - kind: unexplained
    evidence: >-
      The table probably does not use equation 24. Where the printed IGD shows a collapsed front, as on DTLZ4,
      the printed spacing is large, although such a front has a spacing near 0. We tried the Manhattan
      distance, normalised objectives, and the root mean square of IGD's distances over the first 50 reference
      points. The last is within 25% of the printed value in 5 of the 15 cells of ZDT1, DTLZ5 and DTLZ7, and
      in no cell of ZDT3.
    cells:
      spacing:
        SPEA-II: [ZDT1, ZDT3, ZDT4, DTLZ2, DTLZ4, DTLZ5, DTLZ7]
        PESA-II: [ZDT3, ZDT4, DTLZ2, DTLZ4]
        NSGA-II: [ZDT1, ZDT3, ZDT4, DTLZ2, DTLZ5, DTLZ7]
        MOEA/D: [ZDT1, ZDT3, ZDT4, DTLZ2, DTLZ4, DTLZ5, DTLZ7]
        AMOBH: [ZDT1, ZDT3, ZDT4, DTLZ5, DTLZ7]
