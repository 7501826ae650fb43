causes:
  - kind: unexplained
    evidence: >-
      As on three objectives, the printed hypervolume of HypE is 0, whereas our HypE converges.
    cells:
      igd:
        HypE: [DTLZ1, DTLZ3]

  - kind: unexplained
    evidence: >-
      Of our 20 runs, 18 also lose a part of the front, but a smaller one. The printed IGD is worse than that
      of our worst run, although the printed hypervolume of 0.998 is better than our 0.996.
    cells:
      igd:
        MOEA/D-PBI: DTLZ4
