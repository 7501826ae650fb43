causes:
  - kind: impossible
    evidence: >-
      The printed value is less than half of the best value that we found for that number of points on this
      front.
    cells:
      igd:
        MBSO/D: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]
        MOHS/D: [ZDT1, ZDT3, ZDT4, ZDT6, DTLZ2, DTLZ4]

  - kind: convention
    evidence: >-
      The printed medians equal the means of Table 1 in every digit. So they seem to come from its 105 weight
      vectors, and not from the stated 200. We found this after seeing the numbers, and tried nothing else.
    shown_by: mbsod_conventions
    cells:
      igd:
        MBSO/D: [DTLZ2, DTLZ3, DTLZ5, DTLZ6]

  - kind: reconstruction
    evidence: >-
      The paper quotes these values from another paper, whose budget it does not state. We rebuilt this
      algorithm from an outline.
    cells:
      igd:
        MOHS/D: [ZDT2, DTLZ1, DTLZ3, DTLZ5, DTLZ6, DTLZ7]

  - kind: unexplained
    evidence: >-
      This value is also repeated from Table 1, where we cannot explain it. With 105 weight vectors, our
      result is further from it.
    cells:
      igd:
        MBSO/D: [DTLZ7]
