causes:
  - kind: unexplained
    evidence: >-
      A run either covers the front or loses an objective early, and at least 3 of our 5 runs lose one. Among
      20 runs, this happens 7 times to SPEA2 on DTLZ4, 6 times to SPEA2+SDE on DTLZ4, and 7 times to SPEA2+SDE
      on MaF5. The medians of those 20 runs are 0.0548, 0.0776 and 0.384, which are within 3% of the printed
      ones.
    cells:
      igd:
        SPEA2: DTLZ4
        SPEA2+SDE: [DTLZ4, MaF5]

  - kind: unexplained
    evidence: >-
      Among 20 of our runs, 7 have the printed IGD of 0.25 to 0.27, and 4 have 0.32 to 0.61. The other 9 lose
      an objective, and have 1.5 or more. The printed interquartile range shows that at most a quarter of the
      source's runs lose one. PlatEMO's AGE-MOEA-II finds its extreme points by a scalarising function, and
      ours by their distance from the axes. We did not test whether that is the cause.
    cells:
      igd:
        AGE-MOEA-II: MaF5

  - kind: unexplained
    evidence: >-
      Our result is better. Our runs agree to 1%, whereas the printed interquartile range is half of the
      median. The front is a curve, so the extreme points hardly define a plane. PlatEMO's AGE-MOEA-II scales
      by that plane even if an intercept is negative or infinite, and ours does not. We did not test whether
      that is the cause.
    cells:
      igd:
        AGE-MOEA-II: DTLZ5

  - kind: convention
    evidence: >-
      Part of this front needs a first variable very near 0. Like Deb's SBX, ours does not cross parents that
      are within 1e-14 of each other, whereas PlatEMO's does. Without that limit, the medians are 0.170
      (SPEA2), 0.210 (SPEA2+SDE) and 0.164 (AGE-MOEA-II), which are 10 to 20% above the printed ones. We found
      this after seeing the numbers.
    formula: SBX that crosses two values however near they are
    cells:
      igd:
        SPEA2: WFG1
        SPEA2+SDE: WFG1
        AGE-MOEA-II: WFG1
