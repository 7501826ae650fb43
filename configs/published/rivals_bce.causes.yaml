causes:
  - kind: convention
    evidence: >-
      Against jMetal's reference set, the same runs have an IGD of 0.0172, and the other four columns are
      within 10% of the printed values. We found this after seeing the numbers, and tried no other set.
    formula: IGD against jMetal's 1,326 points
    cells:
      igd:
        IBEA: WFG4

  - kind: unexplained
    evidence: >-
      The printed hypervolumes agree with ours. Most runs lose the last piece of the front, which holds 22% of
      our reference set. The paper does not give its set. jMetal's has 8% of its points there, and with it our
      values are still 1.3 to 2.8 times the printed ones.
    cells:
      igd:
        IBEA: WFG2
        MOEA/D-TCH: WFG2
        MOEA/D-PBI: WFG2
        NSGA-III: WFG2
        SMS-EMOA: WFG2

  - kind: unexplained
    evidence: >-
      The paper does not say which of IBEA's two indicators it uses. With the hypervolume indicator, 5 runs
      have the printed IGD of 0.63 on ZDT4. They have 0.012 on DTLZ5 and 0.18 on DTLZ7, which is still at most
      half of the printed values.
    cells:
      igd:
        IBEA: [ZDT4, DTLZ5, DTLZ7]
      hv:
        IBEA: ZDT4

  - kind: unexplained
    evidence: >-
      With a penalty of 5, PBI's optima miss a sixth of this front at each end. Our runs have not converged to
      those optima within the budget. With 100 times the budget, their IGD is 0.174. The paper does not give
      the variable's range.
    cells:
      igd:
        MOEA/D-PBI: SCH1

  - kind: unexplained
    evidence: >-
      Of our 30 runs, 22 have the printed value, and 8 lose a part of the front. Over 200 seeds, that happens
      in 34 of our runs, and in 36 runs of genoxide's NSGA-III.
    cells:
      igd:
        NSGA-III: DTLZ4
