# Each of MABBO's mechanisms switched off in turn, and then those of our own main loop.
title: "MABBO, ablation"
runs: 30
budget: {evaluations: 100_000}

algorithms:
  - MABBO
  - {name: mabbo, label: No blend, blend: false}
  - {name: mabbo, label: No migration, modification_rate: 0, k1: 0, k2: 0}
  - {name: mabbo, label: No DE, mutation_rate: 0, k3: 0, k4: 0}
  - {name: mabbo, label: No adaptation, adaptation: none}
  - {name: mabbo, label: No density, with_density: false}
  - {name: mabbo, label: No redraw, duplicates: keep}
  - {name: mabbo, label: Redraw only, modification_rate: 0, mutation_rate: 0, adaptation: none}
  - {name: mabbo, label: Classic survival, survival: elites}

problems:
  - {name: [ZDT1, ZDT2], front: &front {points: 500}}
  - {name: [ZDT3, ZDT4, DTLZ1, DTLZ2, DTLZ4], variables: 10, front: *front}
  - {name: DTLZ7, variables: 22, front: *front}

tables:
  - &table
    title: IGD
    indicators: {name: igd, normalize: true}
    statistics: [median, iqr]
    versus: MABBO
    marks: column
    correction: holm
  - <<: *table
    title: GD and spacing, the paper's indicators
    indicators: [{name: gd_rss, normalize: true, label: GD}, {name: spacing, label: SP}]

figures: boxes
