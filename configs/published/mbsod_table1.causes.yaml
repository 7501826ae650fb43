causes:
  - kind: convention
    evidence: >-
      The reference point is (1.1, 1.1, 1.1), and not the paper's own rule, under which the true front has
      only 0.135. Found after seeing the numbers, among the three that the notes try.
    shown_by: mbsod_conventions
    cells:
      hv:
        MBSO/D: [DTLZ5, DTLZ6]
        MOEA/D: [DTLZ5, DTLZ6]
        NSGA-II: [DTLZ5, DTLZ6]

  - kind: convention
    evidence: >-
      Converged runs print a GD at the floor that about 500 reference points set, and not the stated 2,000.
      Table 2 fits 500 too. Found after seeing the numbers; no other size was tried.
    shown_by: mbsod_conventions
    cells:
      gd:
        NSGA-II: [DTLZ1, DTLZ2, DTLZ3, DTLZ4]
        MBSO/D: [DTLZ2, DTLZ3, DTLZ4]
        MOEA/D: [DTLZ2, DTLZ4]

  - kind: convention
    evidence: >-
      MOEA/D's weights seem to be random. On a lattice, those with a zero hold a few far outliers, which
      make its GD. With random weights, its IGD, GD and HV are all reproduced on DTLZ1 to 3. Found after
      seeing the numbers; two other floors on a zero weight were tried.
    shown_by: mbsod_conventions
    cells:
      gd:
        MOEA/D: [DTLZ1, DTLZ3]
      hv:
        MOEA/D: [DTLZ2]

  - kind: unexplained
    evidence: >-
      All three are printed as having solved UF4, ten times better than MOEA/D-DE is in Li et al. (2014)
      with three times the budget; ours agrees with that study. The paper's F4 may have wider bounds: with
      ±5 in place of ±2, five of the nine cells are reproduced, but no GD. Nothing in the text says so, and
      the width is our guess.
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
      IMOEA/DA. Tried: 5, 7 and 10 variables; 300,000 evaluations; random weights in MOEA/D; DE in NSGA-II.
      None fits the ten problems together. Ten variables come nearest, with 24 of UF's 90 cells reproduced
      against 14, but 55 are still better or worse, and the text says 30.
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
      The optima of MBSO/D's 105 subproblems are only 58 points, with an IGD of 0.130, so the printed 0.0784
      suggests weights that adapt. All three print a lower HV than ours. Tried: 500 reference points, random
      weights in MOEA/D, and other reference points for HV.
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
      A few runs lift our mean: on DTLZ4 they collapse to an edge, and on DTLZ1 they keep far points. The
      medians are 1.2 and 1.3 times the printed means.
    cells:
      gd:
        MBSO/D: [DTLZ1]
      igd:
        MBSO/D: [DTLZ4]

  - kind: unexplained
    evidence: >-
      The printed standard deviation is wide, as when a few runs fail, so the mean rests on how many do.
    cells:
      hv:
        NSGA-II: [DTLZ1, DTLZ4]
      igd:
        NSGA-II: [DTLZ4]

  - kind: unexplained
    evidence: >-
      Tried: 500 reference points, random weights in MOEA/D, and two other floors on a zero weight.
    cells:
      hv:
        MOEA/D: [DTLZ4]
      gd:
        MBSO/D: [DTLZ5, DTLZ6]
        MOEA/D: [DTLZ5, DTLZ6]
