causes:
  - kind: convention
    evidence: >-
      Against jMetal's reference set, the same runs have 0.0172, and the other four columns are within a tenth of
      print. Found after seeing the numbers; no other set was tried.
    formula: IGD against jMetal's 1,326 points
    cells:
      igd:
        IBEA: WFG4

  - kind: unexplained
    evidence: >-
      The printed hypervolumes are ours. Most runs lose the front's last piece, which holds 22% of our reference
      set, and the paper's is not given. jMetal's has 8% there, and leaves these at 1.3 to 2.8 times print.
    cells:
      igd:
        IBEA: WFG2
        MOEA/D-TCH: WFG2
        MOEA/D-PBI: WFG2
        NSGA-III: WFG2
        SMS-EMOA: WFG2

  - kind: unexplained
    evidence: >-
      The paper does not say which of IBEA's two indicators it has. With the hypervolume one, 5 runs have an IGD of
      0.63 on ZDT4, as printed; but 0.012 on DTLZ5 and 0.18 on DTLZ7, which are still half of print or less.
    cells:
      igd:
        IBEA: [ZDT4, DTLZ5, DTLZ7]
      hv:
        IBEA: ZDT4

  - kind: unexplained
    evidence: >-
      With a penalty of 5, PBI's best points stop a sixth short of each end of this front. Ours have not settled
      there within the budget; with 100 times as much they have 0.174. The paper does not give the variable's range.
    cells:
      igd:
        MOEA/D-PBI: SCH1

  - kind: unexplained
    evidence: >-
      22 of our 30 runs have the printed value, and 8 lose a part of the front. Over 200 seeds that happens 34
      times, and 36 times to genoxide's NSGA-III.
    cells:
      igd:
        NSGA-III: DTLZ4
