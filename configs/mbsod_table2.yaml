# Dai and Lei (2019), Table 2. The paper quotes its rivals' figures; here they are run.
title: "MBSO/D, Table 2"
runs: 30
budget: {evaluations: 300_000}

algorithms:
  - {name: mbsod, population: 100}
  - MBSO-DE
  - MBSO-C

problems:
  - {name: ZDT1, front: &front {points: 500}}
  - {name: ZDT2, front: *front}
  - {name: ZDT3, front: *front}
  - {name: ZDT4, front: *front}
  - {name: ZDT6, front: *front}

tables:
  - title: GD and spread
    indicators: [gd, {name: spread, label: Δ}]
    statistics: [best, mean]
    layout: grouped
    notation: fixed
    headings: {problem: Problems, algorithm: null, best: best, mean: mean}
    versus: MBSO/D
    published: published/mbsod_table2.csv

figures:
  - {kind: front, indicator: gd} # Figure 3
  - convergence
  - boxes
