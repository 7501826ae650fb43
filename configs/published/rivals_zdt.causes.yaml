causes:
  - kind: unexplained
    evidence: >-
      Ours thins the last front one point at a time, as GDE3's paper does. Thinned all at once, it has the printed
      IGD+ on ZDT1 to 3 within 4%, and an epsilon of 0.012 here.
    cells:
      epsilon:
        GDE3: ZDT6
