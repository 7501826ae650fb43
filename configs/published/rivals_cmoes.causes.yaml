causes:
  - kind: convention
    formula: The reference point is 1.1 × (1.5, 1.5), since PlatEMO's front also holds the point (1.5, 0.5).
    evidence: >-
      PlatEMO's fronts have a point at x₁ = 1. Rounding makes that point infeasible, so our fronts leave it
      out. With it, the same runs have hypervolumes of 0.3115, 0.2039, 0.3513 and 0.3044 on DAS-CMOP3 to 6.
      The printed values are 0.3115, 0.2037, 0.3514 and 0.3078.
    cells:
      hv:
        CMOES: [DAS-CMOP3, DAS-CMOP4, DAS-CMOP5, DAS-CMOP6]

  - kind: unexplained
    evidence: >-
      The reference sets differ. Ours has 15 points, and lacks PlatEMO's point (1.5, 0.5), which no run can
      reach. With that point added, our mean is 0.0083 instead of 0.0016, and the printed value lies between
      the two.
    cells:
      igd_plus:
        CMOES: DAS-CMOP3

  - kind: unexplained
    evidence: >-
      Two of our 10 runs end with an IGD+ of about 0.1, and so did 3 of 20 further runs. The other eight have
      about 0.008. The printed standard deviation shows that none of the source's 30 runs was so poor here.
      Some were on LIR-CMOP8, which has the same front. The supplement does not state its budget.
    cells:
      igd_plus:
        CMOES: LIR-CMOP7
      hv:
        CMOES: LIR-CMOP7

  - kind: unexplained
    evidence: >-
      The runs vary too much for a mean of 10. The printed standard deviation is between about half and three
      times the mean, and the difference is not significant. Such problems cause much of the median relative
      error. On MW7, 9, 11 and 12, whose runs vary less, our IGD+ is 13% to 24% above the printed values, but
      our hypervolume is within 0.1% of them.
    cells:
      igd_plus:
        CMOES: [DAS-CMOP6, LIR-CMOP5, LIR-CMOP6, LIR-CMOP10, MW2, MW5]
