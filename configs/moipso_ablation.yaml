# Each of MOIPSO's mechanisms switched off in turn, on the paper's problems.
title: "MOIPSO, ablation"
runs: 30

algorithms:
  - MOIPSO
  - {name: moipso, label: No archive throws, archive_throws: false}
  - {name: moipso, label: No swarm throws, mutation_rate: 0}
  - {name: moipso, label: Random leader, leader: random}
  - {name: moipso, label: No increment, increment: false}
  - {name: moipso, label: Crowding distance, density: distance}
  - {name: moipso, label: Reversal at bounds, at_bound: reverse}
  - {name: moipso, label: Throws as printed, throw: all_variables}

# Throws cost evaluations, so all get the same count: the paper's generations times MOIPSO's mean of 165.
problems:
  - {name: SCH, budget: {evaluations: 9_900}}
  - {name: [FON, KUR], budget: {evaluations: 16_500}}
  - {name: [ZDT1, ZDT2, ZDT3], budget: {evaluations: 49_500}}
  - {name: [ZDT4, ZDT6], budget: {evaluations: 165_000}}

tables:
  - title: IGD
    indicators: igd
    statistics: [median, iqr]
    versus: MOIPSO
    marks: column
    correction: holm

figures: boxes
