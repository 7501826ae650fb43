causes:
  - kind: unexplained
    evidence: >-
      Our result is better, probably because our C-TAEA normalises the objectives before it assigns
      subregions. PlatEMO's does not do that for the diversity archive or for infeasible points. DOC4's second
      objective starts near 100,000, while its first is at most 1. A copy of ours without that step had a mean
      of 150 over 6 runs.
    cells:
      igd:
        C-TAEA: DOC4

  - kind: unexplained
    evidence: >-
      The differences are at least 5 standard errors of our mean, in opposite directions. Our C-TAEA follows
      the paper in three places where PlatEMO's does not. PlatEMO's leaves out some normalisation, always
      trims the first of the most crowded subregions, and skips duplicates when it searches for the closest
      pair. The first of these does not explain CF1, and we did not try the others.
    cells:
      igd:
        C-TAEA: [CF1, CF5]

  - kind: unexplained
    evidence: >-
      The runs vary widely here. In CMOES's median cell, the standard error of our mean of 10 runs is 14%, and
      the median difference is 11%. These cells differ by 1.5 to 3 standard errors, two in each direction.
    cells:
      igd:
        CMOES: [CF3, CF6, DOC6, DOC8]
