causes:
  - kind: convention
    evidence: >-
      Every variable of ZDT4 seems to have been between 0 and 1, as in Table 2. We found this after seeing the
      numbers, and tried no other bounds.
    shown_by: moipso_conventions
    cells:
      dw:
        MOPSO: [ZDT4]
        NSGA-II: [ZDT4]

  - kind: unexplained
    evidence: >-
      The Yarpiz codes reproduce most cells of these two columns, but not these. This indicator depends only
      on the two ends of a front, and the paper does not give its reference front for KUR.
    cells:
      dw:
        MOPSO: [KUR, ZDT6]
        NSGA-II: [ZDT6]

  - kind: unexplained
    evidence: >-
      This indicator depends only on the two ends of a front. With throws as the paper describes them, our
      result is better on SCH and FON, and worse on the others. Throws in one variable find the ends of the
      ZDT fronts almost exactly. We also tried σ as a standard deviation, keeping the velocity at a bound, and
      ZDT4 with bounds of 0 and 1.
    cells:
      dw:
        MOIPSO: [SCH, FON, KUR, ZDT2, ZDT4, ZDT6]
