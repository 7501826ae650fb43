causes:
  - kind: impossible
    evidence: >-
      The printed value is under half of the best that was found for that many points on this front.
    cells:
      igd:
        MBSO/D: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]
        MOHS/D: [ZDT1, ZDT3, ZDT4, ZDT6, DTLZ2, DTLZ4]

  - kind: convention
    evidence: >-
      The printed medians are Table 1's means, digit for digit, so they seem to come from its 105 weight
      vectors, and not the stated 200. Found after seeing the numbers; nothing else was tried.
    shown_by: mbsod_conventions
    cells:
      igd:
        MBSO/D: [DTLZ2, DTLZ3, DTLZ5, DTLZ6]

  - kind: reconstruction
    evidence: >-
      The paper quotes these from another paper, at a budget that it does not give. Ours is built from an
      outline.
    cells:
      igd:
        MOHS/D: [ZDT2, DTLZ1, DTLZ3, DTLZ5, DTLZ6, DTLZ7]

  - kind: unexplained
    evidence: >-
      This too is Table 1's value, which is unexplained there. With 105 weight vectors ours is further off.
    cells:
      igd:
        MBSO/D: [DTLZ7]
