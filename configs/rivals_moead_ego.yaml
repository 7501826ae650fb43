# Zhang, Liu, Tsang and Virginas (2010), Table I, with its 10 runs. The problems LZ08-F1 to F4, KNO1 and VLMOP2 are left
# out. Its ParEGO is Knowles's own code, which has 11 weight vectors on two objectives and 15 on three.
title: MOEA/D-EGO and ParEGO, beside Zhang et al. (2010)
runs: 10
budget: {evaluations: 200}

algorithms:
  - {name: parego, population: 11}
  - {name: moead_ego, population: 300, batch: 5, cluster_size: 80, cluster_step: 20, normalize: false, at_bound: redraw}

problems:
  - {name: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6], variables: 8, front: {points: 500}}
  - name: DTLZ2
    variables: 6
    front: {points: 990}
    budget: {evaluations: 300}
    algorithms: {ParEGO: {population: 15}, MOEA/D-EGO: {population: 595}}

tables:
  - {title: IGD, indicators: [igd], published: published/rivals_moead_ego.csv}
