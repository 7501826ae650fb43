causes:
  - kind: convention
    evidence: >-
      Every variable of ZDT4 seems to have been between 0 and 1, although the paper prints the standard
      bounds. With these bounds, both baselines are within 5% of the printed values here, and within 25% in
      Tables 3 and 4. We found this after seeing the numbers, and tried no other bounds.
    shown_by: moipso_conventions
    cells:
      gd:
        MOPSO: [ZDT4]
        NSGA-II: [ZDT4]

  - kind: unexplained
    evidence: >-
      The paper prints the same GD for all three algorithms, which suggests the lower limit that a coarse
      reference front sets. Our values are a fifth of it. With 200 reference points, they are a third of it.
    cells:
      gd:
        MOPSO: [FON]
        NSGA-II: [FON]
        MOIPSO: [FON]

  - kind: unexplained
    evidence: >-
      The Yarpiz codes reproduce most cells of these two columns, but not these. On ZDT2, most runs of our
      MOPSO collapse to one end of the front, where GD is near 0.
    cells:
      gd:
        MOPSO: [ZDT2, ZDT3, ZDT6]
        NSGA-II: [KUR]

  - kind: unexplained
    evidence: >-
      With throws as the paper describes them, our GD is 2 to 5 times the printed one, and our MOIPSO fails on
      ZDT4. Throws in one variable give far better results than the printed ones, and so does ZDT4 with bounds
      of 0 and 1. We also tried σ as a standard deviation, and keeping the velocity at a bound.
    cells:
      gd:
        MOIPSO: [ZDT1, ZDT2, ZDT4, ZDT6]
