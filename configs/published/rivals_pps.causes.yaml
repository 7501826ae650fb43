causes:
  - kind: unexplained
    evidence: >-
      One of our 30 runs misses a piece of the front, and decides our mean. The printed standard deviation is
      more than 1.5 times the mean, so several of the paper's runs did too.
    cells:
      igd:
        PPS: [LIR-CMOP9, LIR-CMOP12]

  - kind: unexplained
    evidence: >-
      Of our 30 runs, 27 have an IGD under 0.001, and the other three are near the printed mean. The front is
      a few isolated points, and our reference set is not the paper's.
    cells:
      igd:
        PPS: LIR-CMOP11
