# Feng, Yang and Huang (2017), Table 3, with the settings of their Table 1.
extends: mabbo_table2.yaml
title: "MABBO, Table 3"

problems:
  - name: DTLZ1
    variables: 10
    front: &front {points: 500}
    algorithms: {MABBO: &mabbo {elites: 10, mutation_rate: 0.2}}
  - {name: DTLZ2, variables: 10, front: *front, algorithms: {MABBO: {<<: *mabbo, elites: 15, mutation_rate: 0.005}}}
  - {name: DTLZ4, variables: 10, front: *front, algorithms: {MABBO: {<<: *mabbo, mutation_rate: 0.005}}}
  - {name: DTLZ7, variables: 22, front: *front, algorithms: {MABBO: {<<: *mabbo, mutation_rate: 0.05}}}

tables:
  - title: GD and spacing on DTLZ
    indicators: [{name: gd_rss, normalize: true, label: GD}, {name: spacing, label: SP}]
    layout: wide
    notation: power
    brackets: below
    headings: {NSGA-II: NSGA2}
    versus: MABBO
    published: published/mabbo_table3.csv
  - title: The other indicators of the paper's box plots
    indicators:
      - {name: gd_std, normalize: true}
      - {name: coverage, label: CR}
      - {name: error_ratio, label: ER}
      - {name: gamma, label: γ}
    statistics: [median, iqr]

figures:
  - boxes # Figure 2
  - {kind: convergence, indicator: GD, problems: DTLZ2} # Figure 3
  - {kind: convergence, indicator: SP, problems: DTLZ2} # Figure 4
  - front
