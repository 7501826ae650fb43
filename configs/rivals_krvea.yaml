# Chugh et al. (2018), Table I, on 3 objectives. RVEA and the other numbers of objectives are left out. The paper states
# both 10 and 25 runs, and this has 10. Its numbers of reference vectors and its reference sets are in a supplement that
# we could not open. Its ParEGO is Knowles's own code, which has 15 weight vectors.
title: K-RVEA and ParEGO on 3 objectives, beside Chugh et al. (2018)
runs: 10
budget: {evaluations: 300}

algorithms:
  - {name: krvea, population: 100, samples: 109, batch: 5, model_generations: 20, delta: 0.05}
  - {name: parego, population: 15, samples: 109}

problems:
  - {name: [DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6, DTLZ7], objectives: 3, variables: 10, front: {points: 10_000}}

tables:
  - {title: IGD, indicators: [igd], versus: K-RVEA, published: published/rivals_krvea.csv}
