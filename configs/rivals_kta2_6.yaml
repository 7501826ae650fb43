# The rows for 6 objectives of the table that rivals_kta2_3 repeats. The paper has 30 runs, and this has 5.
extends: rivals_kta2_3.yaml
title: Surrogate-assisted algorithms on 6 objectives, beside Song et al. (2021)
runs: 5

problems:
  - &problem {name: [DTLZ1, DTLZ2, DTLZ3, DTLZ4], objectives: 6, variables: 10, front: {points: 10_000}}
  - {<<: *problem, name: [DTLZ5, DTLZ6], front: curve}
  - {<<: *problem, name: DTLZ7}

tables:
  - {title: IGD+, indicators: [igd_plus], versus: KTA2, published: published/rivals_kta2_6.csv}
