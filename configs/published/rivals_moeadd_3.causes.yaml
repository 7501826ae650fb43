causes:
  - kind: unexplained
    evidence: >-
      Their HypE never comes near the front: its printed hypervolume is 0. The paper does not give its reference
      point. Ours follows the population, and converges.
    cells:
      igd:
        HypE: [DTLZ1, DTLZ3]

  - kind: unexplained
    evidence: >-
      A run either covers the front or collapses onto an edge or a corner, and the median falls to either side. Of
      our 20, 11 of HypE's collapse and 9 of MOEA/D's. HypE's printed best and worst are those two outcomes;
      MOEA/D's best is already a collapse.
    cells:
      igd:
        HypE: DTLZ4
        MOEA/D-PBI: DTLZ4

  - kind: unexplained
    evidence: >-
      Both medians are under a thousandth of the front's size, and measure only the last digits of convergence.
      Ours is level with their best run.
    cells:
      igd:
        NSGA-III: DTLZ4
