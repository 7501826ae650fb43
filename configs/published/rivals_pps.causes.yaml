causes:
  - kind: unexplained
    evidence: >-
      One of our 30 runs misses a piece of the front, and decides our mean. The printed standard deviation is over one and a half
      times the mean, so several of theirs did.
    cells:
      igd:
        PPS: [LIR-CMOP9, LIR-CMOP12]

  - kind: unexplained
    evidence: >-
      27 of our 30 runs have an IGD under 0.001, and the other three are near the printed mean. The front is a few
      isolated points, and our reference set is not the paper's.
    cells:
      igd:
        PPS: LIR-CMOP11
