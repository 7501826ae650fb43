# Song, Wang, He and Jin (2021), Table III, on 3 objectives. HSMEA, CSEA and the rows of WFG are left out. The paper has
# 30 runs, and this has 10. It does not state its reference sets; its algorithms ran in PlatEMO, which has 10,000 points.
# NSGA-II and random search are not in the paper. They show what the models gain, and NSGA-II has a population that suits
# this budget.
title: Surrogate-assisted algorithms on 3 objectives, beside Song et al. (2021)
runs: 10
budget: {evaluations: 300}
population: 100

algorithms:
  - {name: parego, samples: 100}
  - {name: krvea, samples: 100}
  - {name: moead_ego, samples: 100, normalize: false}
  - {name: kta2, samples: 100}
  - {name: nsga2, population: 20}
  - random

problems:
  - {name: [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6, DTLZ7], objectives: 3, variables: 10, front: {points: 10_000}}

tables:
  - {title: IGD+, indicators: [igd_plus], versus: KTA2, published: published/rivals_kta2_3.csv}
