causes:
  - kind: convention
    evidence: >-
      The baselines seem to have the blend and Gaussian operators of the Yarpiz MATLAB codes, and not SBX.
      Found after seeing the numbers; no other operators were tried. It takes the spacing of PESA-II to the
      printed level.
    shown_by: amobh_conventions
    cells:
      spacing:
        PESA-II: [ZDT1, DTLZ2, DTLZ5, DTLZ7]

  - kind: unexplained
    evidence: >-
      Spacing rests on a front's few outliers. Ours is the printed one on DTLZ2 and DTLZ4, so the formula
      holds. Tried: a population of 50, the Manhattan distance, and normalised objectives.
    cells:
      spacing:
        AMOBH: [ZDT1, ZDT3, ZDT4, DTLZ5, DTLZ7]

  - kind: unexplained
    evidence: >-
      The printed baselines are mostly far less even than the standard algorithms. Tried: the blend
      operators, the Manhattan distance, and normalised objectives.
    cells:
      spacing:
        SPEA-II: [ZDT1, ZDT3, ZDT4, DTLZ2, DTLZ4, DTLZ5, DTLZ7]
        NSGA-II: [ZDT1, ZDT3, ZDT4, DTLZ2, DTLZ4, DTLZ5, DTLZ7]
        MOEA/D: [ZDT1, ZDT4, DTLZ4, DTLZ5, DTLZ7]
        PESA-II: [ZDT4]
