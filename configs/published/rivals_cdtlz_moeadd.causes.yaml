causes:
  - kind: unexplained
    evidence: >-
      A run either finds every feasible region, or ends in a single one with an IGD of 0.84, as 9 of our 20
      runs do. Four more runs miss a few weight vectors, and our median is among those. The printed best and
      worst values are the two outcomes. With `replacements: 2`, 7 of 20 runs end in a single region, and the
      median is 0.0067.
    cells:
      igd:
        C-MOEA/D: C2-DTLZ2-M8

  - kind: unexplained
    evidence: >-
      Our result is better. Because of DTLZ4's bias, a run may collapse onto a part of the front, and the
      printed medians are those of such runs. This happens in 1 of our 20 runs of C-MOEA/D, and in none of
      C-NSGA-III.
    cells:
      igd:
        C-MOEA/D: C3-DTLZ4-M3
        C-NSGA-III: C3-DTLZ4-M8

  - kind: unexplained
    evidence: >-
      Our result is better. The reference set has only the points where the weight vectors meet the front, so
      IGD measures the last digits of convergence. On C3-DTLZ1, all three of our algorithms match the printed
      value of C-MOEA/DD.
    cells:
      igd:
        C-MOEA/D: C3-DTLZ1-M8
        C-NSGA-III: [C3-DTLZ1-M8, C3-DTLZ4-M3]
