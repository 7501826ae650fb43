causes:
  - kind: unexplained
    evidence: >-
      A run either crosses the infeasible shell, or stops at it with an IGD of 8. The mean depends on how many
      runs stop, which is 16 of our 30. The printed mean and standard deviation fit about 5 of 30.
    cells:
      igd:
        PPS: C1-DTLZ3
      hv:
        PPS: C1-DTLZ3

  - kind: unexplained
    evidence: >-
      Almost no run has a hypervolume over 0, here or in the source, where the standard deviation is four
      times the mean.
    cells:
      hv:
        C-TAEA: C1-DTLZ3

  - kind: unexplained
    evidence: >-
      Our result is better. The supplement does not state its budget for these rows. Our PPS divides by the
      weights, as its paper does, whereas PlatEMO's multiplies. With `intercepts: plane`, our NSGA-III's mean
      is 0.20, which is still half of the printed one.
    cells:
      igd:
        PPS: DAS-CMOP9
        NSGA-III: MW14
