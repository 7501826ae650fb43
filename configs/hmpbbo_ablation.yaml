# Each of Hmp/BBO's mechanisms switched off in turn, with the budgets of Tables 4 to 6.
title: "Hmp/BBO, ablation"
runs: 20
population: {by_objectives: {3: 91, 4: 220, 5: 210}}

algorithms:
  - Hmp/BBO
  - {name: hmpbbo, label: No Metropolis, acceptance: all}
  - {name: hmpbbo, label: Greedy, acceptance: greedy}
  - {name: hmpbbo, label: One subsystem, subsystems: 1}
  - {name: hmpbbo, label: No PBI penalty, penalty: 0}
  - {name: hmpbbo, label: No migration within, migration: across}
  - {name: hmpbbo, label: No migration across, migration: within}
  - {name: hmpbbo, label: No mutation, mutation_rate: 0}
  - {name: hmpbbo, label: No redraw, duplicates: keep}
  - {name: hmpbbo, label: No elitism, elitism: 0}

# WFG is on three objectives only, since WFG3's true front is not known on more.
problems:
  - {name: DTLZ1, objectives: &all [3, 4, 5], budget: {evaluations: {by_objectives: {3: 36_400, 4: 110_000, 5: 126_000}}}}
  - {name: DTLZ2, objectives: *all, budget: {evaluations: {by_objectives: {3: 22_750, 4: 66_000, 5: 73_500}}}}
  - {name: DTLZ3, objectives: *all, budget: {evaluations: {by_objectives: {3: 91_000, 4: 220_000, 5: 210_000}}}}
  - {name: DTLZ4, objectives: *all, budget: {evaluations: {by_objectives: {3: 54_600, 4: 176_000, 5: 210_000}}}}
  - {name: WFG, budget: {evaluations: 36_400}}

tables:
  - title: IGD
    indicators: {name: igd, normalize: true}
    statistics: [median, iqr]
    versus: Hmp/BBO
    marks: column
    correction: holm

figures: boxes
