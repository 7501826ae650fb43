causes:
  - kind: convention
    evidence: >-
      The reference set seems to be the whole curve of ZDT3 at 1,001 equal steps, including its dominated
      parts. With that set, all five cells of the row are within 5% of the printed values. We found this after
      seeing the numbers. The only other such set that we tried was that of DTLZ7.
    shown_by: amobh_conventions
    cells:
      igd:
        SPEA-II: [ZDT3]
        PESA-II: [ZDT3]
        NSGA-II: [ZDT3]
        AMOBH: [ZDT3]

  - kind: impossible
    evidence: >-
      The printed worst run implies a distance of 3.17 from the front. However, no point within the bounds is
      further than 3.16 from any point of the front. So the authors' NSGA-II left the bounds, as the Yarpiz
      code does.
    cells:
      igd:
        NSGA-II: [DTLZ4]

  - kind: unexplained
    evidence: >-
      Our Yarpiz NSGA-II is far better than the printed one. The original code lets a mutant leave the bounds,
      which ours never does. We also tried the standard NSGA-II, which is even better.
    cells:
      igd:
        NSGA-II: [ZDT1, DTLZ2, DTLZ5, DTLZ7]

  - kind: unexplained
    evidence: >-
      Three of the Yarpiz codes stay on local fronts of ZDT4, with 18 to 105 times the printed values. NSGA-II
      and AMOBH are far better than their printed values. We tried bounds of 0 and 1 for every variable, which
      fit only PESA-II.
    cells:
      igd:
        SPEA-II: [ZDT4]
        PESA-II: [ZDT4]
        NSGA-II: [ZDT4]
        MOEA/D: [ZDT4]
        AMOBH: [ZDT4]

  - kind: unexplained
    evidence: >-
      Our mean is about half of the printed one, but the printed standard deviation is too large to
      distinguish the two.
    cells:
      igd:
        SPEA-II: [DTLZ5]
        MOEA/D: [ZDT1]

  - kind: unexplained
    evidence: >-
      On DTLZ5, our IGD stops improving after the first tenth of the run, so the difference lies in the
      spacing along the curve. On DTLZ7, it is still improving after 1,000 generations. We tried a population
      of 50, which is further from both printed values. We also tried the whole grid of DTLZ7 as the reference
      set.
    cells:
      igd:
        AMOBH: [DTLZ5, DTLZ7]
