causes:
  - kind: convention
    evidence: >-
      The reference seems to be ZDT3's whole curve at 1,001 even steps, dominated parts included. That brings
      all five cells of the row within 5% of print at once. Found after seeing the numbers; the only other
      grid tried was DTLZ7's.
    shown_by: amobh_conventions
    cells:
      igd:
        SPEA-II: [ZDT3]
        PESA-II: [ZDT3]
        NSGA-II: [ZDT3]
        AMOBH: [ZDT3]

  - kind: impossible
    evidence: >-
      The printed worst run needs a distance of 3.17 from the front, and no point within the bounds is further
      than 3.16 from any point of the front. So the authors' NSGA-II left the bounds, as the Yarpiz code does.
    cells:
      igd:
        NSGA-II: [DTLZ4]

  - kind: unexplained
    evidence: >-
      The Yarpiz NSGA-II is far better than the printed one. Its code lets a mutant leave the bounds,
      which ours never does. Tried: the standard NSGA-II, which is better still.
    cells:
      igd:
        NSGA-II: [ZDT1, DTLZ2, DTLZ5, DTLZ7]

  - kind: unexplained
    evidence: >-
      Three of the Yarpiz codes stay on local fronts of ZDT4, at 18 to 105 times the printed values, while
      NSGA-II and AMOBH are far better than printed. Tried: every variable between 0 and 1, which fits only
      PESA-II.
    cells:
      igd:
        SPEA-II: [ZDT4]
        PESA-II: [ZDT4]
        NSGA-II: [ZDT4]
        MOEA/D: [ZDT4]
        AMOBH: [ZDT4]

  - kind: unexplained
    evidence: >-
      Ours is about half of the printed mean, whose standard deviation is too large to tell the two apart.
    cells:
      igd:
        SPEA-II: [DTLZ5]
        MOEA/D: [ZDT1]

  - kind: unexplained
    evidence: >-
      On DTLZ5 ours is level from the first tenth of the run, so the gap is in spacing along the curve. On
      DTLZ7 it is still converging at 1,000 generations. Tried: a population of 50, which is further off on
      both, and DTLZ7's whole grid as the reference.
    cells:
      igd:
        AMOBH: [DTLZ5, DTLZ7]
