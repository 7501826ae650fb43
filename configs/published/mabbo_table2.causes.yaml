causes:
  - kind: reconstruction
    evidence: >-
      Our copy of the paper lacks the main loop, and the ablation shows that the results depend mostly on the
      steps that we added. We tried all three budgets, both forms of survival, three readings of Algorithm 1
      and both mutations.
    cells:
      spacing:
        MABBO: [ZDT1, ZDT2, ZDT3]
      gd:
        MABBO: [ZDT2, ZDT3, ZDT4]

  - kind: reconstruction
    evidence: >-
      We rebuilt these rivals from outlines, and the paper gives no settings for them.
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
      The ranges of ZDT3's objectives add up to less than 12, so no set of points has a spacing over 7.3. The
      printed standard deviation, 1.75e-3, suggests that the mean has lost its exponent.
    cells:
      spacing:
        NSGA-II: [ZDT3]

  - kind: unexplained
    evidence: >-
      The paper gives no settings for its rivals. We tried each of its three budgets, and the other formulas
      for the indicator. Our RM-MEDA stays on the local fronts of ZDT4.
    cells:
      gd:
        RM-MEDA: [ZDT4]
      spacing:
        RM-MEDA: [ZDT4]

  - kind: unexplained
    evidence: >-
      The paper gives no settings for its rivals. We tried each of its three budgets, and the other formulas
      for the indicator. At 100,000 evaluations our results are better, and no budget fits a whole column.
    cells:
      gd:
        NSGA-II: [ZDT1, ZDT2, ZDT3, ZDT4]
        RM-MEDA: [ZDT1, ZDT2, ZDT3]
      spacing:
        RM-MEDA: [ZDT1, ZDT3]
