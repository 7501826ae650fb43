causes:
  - kind: unexplained
    evidence: >-
      The paper's HypE never comes near the front, since its printed hypervolume is 0. The paper does not give
      HypE's reference point. Our reference point follows the population, and our HypE converges.
    cells:
      igd:
        HypE: [DTLZ1, DTLZ3]

  - kind: unexplained
    evidence: >-
      A run either covers the front or collapses onto an edge or a corner, and the median can be either
      outcome. Of our 20 runs, 11 collapse with HypE and 9 with MOEA/D. HypE's printed best and worst values
      are those two outcomes. Even MOEA/D's printed best run has collapsed.
    cells:
      igd:
        HypE: DTLZ4
        MOEA/D-PBI: DTLZ4

  - kind: unexplained
    evidence: >-
      Both medians are under a thousandth of the front's size, and measure only the last digits of
      convergence. Our median matches the printed best run.
    cells:
      igd:
        NSGA-III: DTLZ4
