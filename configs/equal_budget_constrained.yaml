# Which algorithm does best under constraints, at the same cost? These are those that have a constrained form or method
# of their own, each with its default parameters. A run that finds nothing feasible ranks last.
title: 18 algorithms at 50,000 evaluations, under constraints
runs: 30
budget: {evaluations: 50_000}

algorithms:
  [
    CCMO, C-TAEA, PPS, ToP, CMOEA-MS, BiCo, EMCMO, MTCMO, CMOES,
    NSGA-II, NSGA-III, SPEA2, MOEA/D, RVEA, GDE3, MOEA/DD, AR-MOEA, Random,
  ]
problems: [MW, C-DTLZ, DAS-CMOP, LIR-CMOP]

tables:
  - &table
    title: IGD
    indicators: [{name: igd, normalize: true}]
    versus: NSGA-II
    marks: column
    correction: holm
    ranks: true
    performance_score: true
  - {<<: *table, title: HV, indicators: [{name: hv, normalize: true, relative: true}]}
