# Two studies on MaF, both made with PlatEMO: Zhao, Ge, Han and Sun (2018), and Yuan, Liu and Gu (2018). So this has
# PlatEMO's SBX, its defaults and the competition's MaF10. They do not say which MOEA/D is theirs, or how hv is scaled.
#
# They state a population of 240, but their values are those of 125, as in the suite's competition of 2017.
# docs/checks.md has the evidence, which was found after seeing the numbers.
title: Eight algorithms on MaF with 5 objectives, beside Zhao et al. (2018) and Yuan et al. (2018)
runs: 20
budget: {evaluations: 140_000}  # 10,000 for each variable, and at least 100,000
population: 125

algorithms:
  - {name: armoea, variation: &sbx {name: sbx, crossover_rate: 1, crossover_index: 20, at_bound: stop}}
  - {name: nsga3, intercepts: capped, population: 105, variation: *sbx}  # PlatEMO cuts it to its lattice
  - {name: [nsga2, ibea], variation: *sbx}
  - {name: grea, divisions: 9, variation: *sbx}
  - {name: knea, last_knee: drop, variation: *sbx}
  - name: moead
    scalarizer: pbi
    neighbors: 11
    neighbor_chance: 1
    replacements: null
    tchebycheff: multiply
    normalize: false
    variation: *sbx
  - {name: rvea, variation: *sbx}

problems:
  - &maf {name: [MaF1, MaF2, MaF3, MaF4, MaF5, MaF6], objectives: 5, front: {points: 10_000}}
  - {<<: *maf, name: MaF7, budget: {evaluations: 240_000}}
  - {<<: *maf, name: [MaF8, MaF9], budget: {evaluations: 100_000}}
  - {<<: *maf, name: MaF10, decimals: 6}
  - {<<: *maf, name: [MaF11, MaF12]}
  - {<<: *maf, name: MaF13, budget: {evaluations: 100_000}}
  - {<<: *maf, name: [MaF14, MaF15], budget: {evaluations: 1_000_000}}

tables:
  - &table
    title: Beside Zhao et al. (2018)
    indicators: [igd, {name: hv, margin: maximum, relative: true}]
    layout: stacked
    published: published/rivals_maf_zhao.csv
  - {<<: *table, title: Beside Yuan et al. (2018), published: published/rivals_maf_yuan.csv}
