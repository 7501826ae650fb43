# Wang et al. (2017), Table 5 and Figure 4: the runs of Table 4, under another indicator.
extends: hmpbbo_table4.yaml
title: "Hmp/BBO, Table 5"

tables:
  - title: IGD on DTLZ
    indicators: [igd]
    problem_columns: [objectives]
    versus: Hmp/BBO
    performance_score: true

figures:
  - front # Figure 3 is that of DTLZ1 on five objectives
  # The same without GrEA, whose far points flatten the others.
  - {kind: front, problems: DTLZ1-M5, algorithms: [Hmp/BBO, BBO/Complex, NSGA-III, MOEA/D-PBI, HypE]}
  - performance # Figure 4
  - convergence
  - boxes
