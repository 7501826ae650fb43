causes:
  - kind: convention
    evidence: >-
      The printed values fit the reference point (1.1, 1.1, 1.1). Under the paper's stated rule, even the true
      front has a hypervolume of only 0.135. We found this after seeing the numbers, among the three reference
      points that `verify` tries.
    shown_by: mbsod_conventions
    cells:
      hv:
        MBSO/D: [DTLZ5, DTLZ6]
        MOEA/D: [DTLZ5, DTLZ6]
        NSGA-II: [DTLZ5, DTLZ6]

  - kind: convention
    evidence: >-
      For converged runs, the printed GD is the lowest value that about 500 reference points allow, although
      the paper states 2,000. Table 2 also fits 500 points. We found this after seeing the numbers, and tried
      no other size.
    shown_by: mbsod_conventions
    cells:
      gd:
        NSGA-II: [DTLZ1, DTLZ2, DTLZ3, DTLZ4]
        MBSO/D: [DTLZ2, DTLZ3, DTLZ4]
        MOEA/D: [DTLZ2, DTLZ4]

  - kind: convention
    evidence: >-
      MOEA/D's weights seem to have been random. On a lattice, the weight vectors that contain a zero keep a
      few distant outliers, which decide the GD. With random weights, MOEA/D's IGD, GD and HV are all
      reproduced on DTLZ1 to 3. We found this after seeing the numbers. We also tried two other values in
      place of a zero weight.
    shown_by: mbsod_conventions
    cells:
      gd:
        MOEA/D: [DTLZ1, DTLZ3]
      hv:
        MOEA/D: [DTLZ2]

  - kind: unexplained
    evidence: >-
      According to the paper, all three algorithms solve UF4. The printed values are ten times better than
      those of MOEA/D-DE in Li et al. (2014), which had three times the budget. Our results agree with that
      study. The paper's F4 may have wider bounds: with ±5 instead of ±2, five of the nine cells are
      reproduced, but none of GD. The text does not mention such bounds, and their width is our guess.
    cells:
      igd:
        MBSO/D: [UF4]
        MOEA/D: [UF4]
        NSGA-II: [UF4]
      gd:
        MBSO/D: [UF4]
        MOEA/D: [UF4]
        NSGA-II: [UF4]
      hv:
        MBSO/D: [UF4]
        MOEA/D: [UF4]
        NSGA-II: [UF4]

  - kind: unexplained
    evidence: >-
      The paper's problems may not be the standard ones, and the table's caption names another algorithm,
      IMOEA/DA. We tried 5, 7 and 10 variables, 300,000 evaluations, random weights in MOEA/D, and DE in
      NSGA-II. None of these fits all ten problems. Ten variables come nearest, and reproduce 24 of the 90 UF
      cells instead of 14. However, 55 cells are then still better or worse, and the text says 30 variables.
    cells:
      igd:
        MBSO/D: [UF1, UF2, UF3, UF7, UF8, UF9, UF10]
        MOEA/D: [UF1, UF2, UF3, UF6, UF8, UF9, UF10]
        NSGA-II: [UF2, UF3, UF5, UF7, UF8, UF9, UF10]
      gd:
        MBSO/D: [UF1, UF2, UF3, UF6, UF7, UF8, UF9, UF10]
        NSGA-II: [UF1, UF3, UF5, UF6, UF7, UF8, UF9, UF10]
        MOEA/D: [UF2, UF3, UF6, UF8, UF9, UF10]
      hv:
        MBSO/D: [UF1, UF2, UF3, UF5, UF6, UF7, UF8, UF9, UF10]
        MOEA/D: [UF1, UF5, UF6, UF7, UF8, UF9, UF10]
        NSGA-II: [UF1, UF2, UF3, UF5, UF7, UF8, UF9, UF10]

  - kind: unexplained
    evidence: >-
      MBSO/D's 105 subproblems have only 58 distinct optima, whose IGD is 0.130. The printed 0.0784 therefore
      suggests adaptive weights. For all three algorithms, the printed HV is lower than ours. We tried 500
      reference points, random weights in MOEA/D, and other reference points for HV.
    cells:
      igd:
        MBSO/D: [DTLZ7]
        MOEA/D: [DTLZ7]
      gd:
        MBSO/D: [DTLZ7]
        MOEA/D: [DTLZ7]
        NSGA-II: [DTLZ7]
      hv:
        MBSO/D: [DTLZ7]
        MOEA/D: [DTLZ7]
        NSGA-II: [DTLZ7]

  - kind: unexplained
    evidence: >-
      A few of our runs raise the mean. On DTLZ4 they collapse to an edge of the front, and on DTLZ1 they keep
      distant points. Our medians are 1.2 and 1.3 times the printed means.
    cells:
      gd:
        MBSO/D: [DTLZ1]
      igd:
        MBSO/D: [DTLZ4]

  - kind: unexplained
    evidence: >-
      The printed standard deviation is large, which suggests that a few runs failed. The mean then depends on
      their number.
    cells:
      hv:
        NSGA-II: [DTLZ1, DTLZ4]
      igd:
        NSGA-II: [DTLZ4]

  - kind: unexplained
    evidence: >-
      We tried 500 reference points, random weights in MOEA/D, and two other values in place of a zero weight.
    cells:
      hv:
        MOEA/D: [DTLZ4]
      gd:
        MBSO/D: [DTLZ5, DTLZ6]
        MOEA/D: [DTLZ5, DTLZ6]
