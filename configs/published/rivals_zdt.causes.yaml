causes:
  - kind: unexplained
    evidence: >-
      Our GDE3 prunes the last front one point at a time, as its paper does. If it prunes all points at once,
      its IGD+ on ZDT1 to 3 is within 4% of the printed values, and its epsilon here is 0.012.
    cells:
      epsilon:
        GDE3: ZDT6
