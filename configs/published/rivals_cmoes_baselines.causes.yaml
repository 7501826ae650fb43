causes:
  - kind: unexplained
    evidence: >-
      A run either crosses the infeasible region, or stops at it with an IGD+ of 1.7. The mean depends on how
      many runs stop, which is 1 of our 10, and 6 of 20 with other seeds. The printed mean and standard
      deviation fit about 14 of 30.
    cells:
      igd_plus:
        BiCo: LIR-CMOP7

  - kind: unexplained
    evidence: >-
      The printed standard deviation is larger than the printed mean, so a few poor runs decide that mean. Our
      10 runs include fewer such runs, or none.
    cells:
      igd_plus:
        BiCo: DAS-CMOP5
        CMOEA-MS: MW5

  - kind: unexplained
    evidence: >-
      These are means of 10 runs that vary widely, and none of them differs significantly from the printed
      mean. Together with the cells that differ by more than a factor of two, they give both BiCo and CMOEA-MS
      a median relative error of 11% in IGD+.
    cells:
      igd_plus:
        BiCo: [LIR-CMOP11, MW5, MW13]
        CMOEA-MS: [DAS-CMOP5, MW7]

  - kind: unexplained
    evidence: >-
      The distance variables of PlatEMO's MW13 lie between 0 and 1, whereas those of the paper and ours reach
      1.5. With PlatEMO's bounds, ten other runs have a mean IGD+ of 0.54 and a standard deviation of 0.43.
      The printed values are 0.76 and 0.42.
    cells:
      igd_plus:
        ToP: MW13
      hv:
        ToP: MW13

  - kind: unexplained
    evidence: >-
      Only 1 of our 10 runs finds a feasible point, so our mean is that of one run. The source does not say how many of its
      runs did.
    cells:
      hv:
        ToP: [MW5, MW9]
