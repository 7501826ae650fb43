causes:
  - kind: unexplained
    evidence: >-
      ToP's runs end on local fronts that are far apart, so a mean of 10 runs varies widely. ToP's median
      relative error in IGD is 46%. With 30 other seeds, the mean IGD is 0.52 on DC1-DTLZ1 and 7.7 on
      DC3-DTLZ1. The printed values are 0.53 and 9.2.
    cells:
      igd:
        ToP: [DC1-DTLZ1, DC1-DTLZ3, DC3-DTLZ1]

  - kind: unexplained
    evidence: >-
      Almost no run has a hypervolume over 0. The printed mean and standard deviation fit 1 such run in 30,
      and none of our 10 runs has one.
    cells:
      hv:
        ToP: DC3-DTLZ1

  - kind: unexplained
    evidence: >-
      Only 1 of our 10 runs finds a feasible point, and none of 30 with other seeds, so our mean is that of
      one run. The source does not say how many of its runs did, but its standard deviation shows that at
      least 2 did.
    cells:
      igd:
        NSGA-III: DC2-DTLZ1
      hv:
        NSGA-III: DC2-DTLZ1

  - kind: unexplained
    evidence: >-
      Half of our 10 runs have an IGD under 0.05, and the others have 0.11 to 0.28, so the mean varies widely.
      The runs on DC2-DTLZ1 and DC3-DTLZ1 vary too. Together, these give NSGA-III a median relative error of
      23% in IGD.
    cells:
      igd:
        NSGA-III: DC1-DTLZ3
