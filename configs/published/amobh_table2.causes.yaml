causes:
  - kind: convention
    evidence: >-
      The reference seems to be ZDT3's whole curve at 1,001 even steps, dominated parts included. That moves
      all five cells at once, with SBX as with the blend, and puts AMOBH first, as printed. Found after
      seeing the numbers; the one other grid tried, DTLZ7's, changes no verdict.
    shown_by: amobh_conventions
    cells:
      igd:
        SPEA-II: [ZDT3]
        PESA-II: [ZDT3]
        NSGA-II: [ZDT3]
        MOEA/D: [ZDT3]
        AMOBH: [ZDT3]

  - kind: convention
    evidence: >-
      The baselines seem to have the blend and Gaussian operators of the Yarpiz MATLAB codes, and not SBX.
      Found after seeing the numbers; no other operators were tried.
    shown_by: amobh_conventions
    cells:
      igd:
        SPEA-II: [ZDT1, DTLZ4]
        PESA-II: [ZDT1, DTLZ4]
        MOEA/D: [ZDT1, DTLZ4]

  - kind: unexplained
    evidence: >-
      Ours is far nearer the front of ZDT4. With the blend, SPEA-II, PESA-II and MOEA/D overshoot, to 24 to
      99 times the printed values, and NSGA-II hardly moves.
    cells:
      igd:
        SPEA-II: [ZDT4]
        PESA-II: [ZDT4]
        NSGA-II: [ZDT4]
        MOEA/D: [ZDT4]

  - kind: unexplained
    evidence: >-
      Ours is better on ZDT4. On DTLZ5 it is level from the first tenth of the run, so the gap is in spacing
      along the curve. On DTLZ7 it is still converging at 1,000 generations. Tried: a population of 50,
      which is further off on all three.
    cells:
      igd:
        AMOBH: [ZDT4, DTLZ5, DTLZ7]

  - kind: unexplained
    evidence: >-
      The standard algorithms are better than printed, and the blend does not close the gap. The Yarpiz
      NSGA-II also lets points leave the bounds, which ours never does.
    cells:
      igd:
        NSGA-II: [ZDT1, DTLZ2, DTLZ4, DTLZ5, DTLZ7]
        SPEA-II: [DTLZ2, DTLZ5]
        MOEA/D: [DTLZ7]
