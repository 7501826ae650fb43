causes:
  - kind: reconstruction
    evidence: >-
      Our copy of the paper has lost the main loop, and the ablation shows that the results rest on our own.
      Tried: the three budgets, both survivals, three readings of Algorithm 1, and both mutations.
    cells:
      spacing:
        MABBO: [ZDT1, ZDT2, ZDT3]
      gd:
        MABBO: [ZDT2, ZDT3, ZDT4]

  - kind: reconstruction
    evidence: >-
      These rivals are built from outlines, and the paper gives no settings for them.
    cells:
      gd:
        BBMO: [ZDT1, ZDT2, ZDT3, ZDT4]
        MOTLBO: [ZDT2, ZDT3, ZDT4]
        HMOEA: [ZDT2, ZDT3, ZDT4]
      spacing:
        BBMO: [ZDT1, ZDT2, ZDT3, ZDT4]
        MOTLBO: [ZDT2, ZDT4]
        HMOEA: [ZDT1, ZDT2, ZDT3, ZDT4]

  - kind: impossible
    evidence: >-
      ZDT3's objectives span under 12 in all, so no set of points has a spacing over 7.3. The printed
      standard deviation, 1.75e-3, suggests a lost exponent.
    cells:
      spacing:
        NSGA-II: [ZDT3]

  - kind: unexplained
    evidence: >-
      The paper gives no settings for its rivals. Tried: each of its three budgets, and the other formulas
      for the indicator. RM-MEDA stays on ZDT4's local fronts.
    cells:
      gd:
        RM-MEDA: [ZDT4]
      spacing:
        RM-MEDA: [ZDT4]

  - kind: unexplained
    evidence: >-
      The paper gives no settings for its rivals. Tried: each of its three budgets, and the other formulas
      for the indicator. Ours is better at 100,000, and no budget fits a whole column.
    cells:
      gd:
        NSGA-II: [ZDT1, ZDT2, ZDT3, ZDT4]
        RM-MEDA: [ZDT1, ZDT2, ZDT3]
      spacing:
        RM-MEDA: [ZDT1, ZDT3]
