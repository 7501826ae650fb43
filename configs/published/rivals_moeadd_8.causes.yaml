causes:
  - kind: unexplained
    evidence: >-
      As on three objectives, the printed hypervolume of their HypE is 0, and ours converges.
    cells:
      igd:
        HypE: [DTLZ1, DTLZ3]

  - kind: unexplained
    evidence: >-
      18 of our 20 runs lose a part of the front too, but less of it. The printed IGD is beyond our worst, yet the
      printed hypervolume is the larger: 0.998 against 0.996.
    cells:
      igd:
        MOEA/D-PBI: DTLZ4
