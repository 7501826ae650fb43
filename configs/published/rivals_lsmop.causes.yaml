causes:
  - kind: unexplained
    evidence: >-
      The printed standard deviation is more than twice the mean, so a few runs decide that mean. Each of 20
      runs of ours has an IGD of 1.1. This cell depends on how SBX treats the bounds, which the paper does not
      state. With `at_bound: narrow`, 20 runs range from 1.6 to 96. That form also gives 37.7 on LSMOP9, where
      the printed value is 40.2.
    cells:
      igd:
        NSGA-II: LSMOP7
