# Sun and Gao (2019), Table 2. docs/papers/moipso.md explains each choice.
title: "MOIPSO, Table 2"
runs: 30

algorithms:
  - {name: mopso, inertia: 0.7, cognitive: 1.7, social: 1.7, velocity_limit: 0.1}
  - {name: nsga2, variation: {name: sbx, crossover_rate: 0.8, mutation_rate: 0.3}}
  - MOIPSO

problems:
  - {name: SCH, budget: {generations: 60}, front: &front {points: 500}}
  - {name: FON, budget: {generations: 100}, front: *front}
  - {name: KUR, budget: {generations: 100}, front: *front}
  - {name: ZDT1, budget: {generations: 300}, front: *front}
  - {name: ZDT2, budget: {generations: 300}, front: *front}
  - {name: ZDT3, budget: {generations: 300}, front: *front}
  - {name: ZDT4, budget: {generations: 1000}, front: *front}
  - {name: ZDT6, budget: {generations: 1000}, front: *front}

tables:
  - title: GD
    indicators: [{name: gd_rss, label: GD}]
    statistics: [best, worst, mean, std]
    layout: stacked
    notation: power
    headings: {problem: Function, std: Std}
    versus: MOIPSO
    published: published/moipso_table2.csv

figures:
  - {kind: front, run: best} # Figures 3 to 5 are those of SCH, ZDT1 and ZDT6
  - convergence
  - boxes
