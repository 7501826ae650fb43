causes:
  - kind: reconstruction
    evidence: >-
      Our copy of the paper lacks the main loop, and the ablation shows that the results depend mostly on the
      steps that we added. We tried all three budgets, both forms of survival, three readings of Algorithm 1
      and both mutations.
    cells:
      gd:
        MABBO: [DTLZ1, DTLZ2, DTLZ7]
      spacing:
        MABBO: [DTLZ1, DTLZ4]

  - kind: reconstruction
    evidence: >-
      We rebuilt these rivals from outlines, and the paper gives no settings for them.
    cells:
      spacing:
        BBMO: [DTLZ1, DTLZ2, DTLZ4, DTLZ7]
        MOTLBO: [DTLZ1, DTLZ2, DTLZ4, DTLZ7]
        HMOEA: [DTLZ1, DTLZ2, DTLZ4, DTLZ7]
      gd:
        BBMO: [DTLZ2, DTLZ4, DTLZ7]
        MOTLBO: [DTLZ1, DTLZ4, DTLZ7]
        HMOEA: [DTLZ1, DTLZ2, DTLZ4]

  - kind: unexplained
    evidence: >-
      The paper gives no settings for its rivals. We tried each of its three budgets, and the other formulas
      for the indicator. Our RM-MEDA stays on the local fronts of DTLZ1.
    cells:
      gd:
        RM-MEDA: [DTLZ1]
      spacing:
        RM-MEDA: [DTLZ1]

  - kind: unexplained
    evidence: >-
      The paper gives no settings for its rivals. We tried each of its three budgets, and the other formulas
      for the indicator. No budget fits a whole column.
    cells:
      spacing:
        NSGA-II: [DTLZ1, DTLZ2, DTLZ4]
        RM-MEDA: [DTLZ2, DTLZ4, DTLZ7]
      gd:
        NSGA-II: [DTLZ2, DTLZ4, DTLZ7]
        RM-MEDA: [DTLZ2, DTLZ4, DTLZ7]
