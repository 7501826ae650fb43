# Li, Zhang, Kwong, Li and Wang (2014), Table I. They ran jMetal's MOEA/D-DRA, so this has jMetal's settings. Their
# Tchebycheff function divides by the weights. On three objectives the largest lattice within their 1,000 has 990.
title: MOEA/D-DRA on UF, beside Li et al. (2014)
runs: 30
budget: {evaluations: 300_000}

algorithms:
  - name: moead_dra
    population: {by_objectives: {2: 600, 3: 1000}}
    neighbors: 20
    replacements: 2
    period: 30
    tchebycheff: divide
    variation: {name: de, at_bound: stop}

problems:
  - {name: [UF1, UF2, UF3, UF4, UF5, UF6, UF7]}
  - {name: [UF8, UF9, UF10], front: {points: 10_000}}

tables:
  - title: IGD
    indicators: [igd]
    published: published/rivals_uf.csv
