causes:
  - kind: unexplained
    evidence: >-
      The whole printed row is far below our values. For MOEA/DD, its own authors print 0.57 (Li et al.,
      2015), and so do we. On three objectives, they print 0.70, we have 0.69, and this paper prints 0.55.
    cells:
      hv:
        RVEA: WFG3
        MOEA/DD: WFG3
        NSGA-III: WFG3
        MOEA/D-PBI: WFG3
        GrEA: WFG3
        KnEA: WFG3

  - kind: unexplained
    evidence: >-
      Our runs converge, and the paper's often did not. On DTLZ3 at the same budget, Li et al. (2015) print
      0.79 for GrEA and 0.92 for NSGA-III. Both algorithms normalise their objectives, so SDTLZ3 is the same
      problem for them.
    cells:
      hv:
        GrEA: [DTLZ3, SDTLZ3]
        NSGA-III: SDTLZ3

  - kind: convention
    evidence: >-
      With PlatEMO's rounding and its SBX, 3 runs have a hypervolume of 0.98, and those of KnEA have the
      printed 0.99. The other columns that we tried then exceed their printed values. PlatEMO's SBX alone
      gives 0.81. We found this after seeing the numbers.
    formula: "WFG1 with `decimals: 6`, and SBX with `at_bound: stop`"
    cells:
      hv:
        GrEA: WFG1
