# Not the paper's stated settings, but two conventions that explain missed cells of Tables 2 and 4:
# a reference front of 200 points, and blend operators in NSGA-II.
extends: moipso_table2.yaml
title: "MOIPSO, under other conventions"

algorithms:
  - {name: mopso, inertia: 0.7, cognitive: 1.7, social: 1.7, velocity_limit: 0.1}
  - name: nsga2
    mating: random
    variation: {name: blend, gamma: 0, children: 0.8, mutants: 0.3, mutated: 0.02, sigma: 0.1}
  - MOIPSO

problems:
  - {name: SCH, budget: {generations: 60}, front: &front {points: 200}}
  - {name: [FON, KUR], budget: {generations: 100}, front: *front}
  - {name: [ZDT1, ZDT2, ZDT3], budget: {generations: 300}, front: *front}
  - {name: [ZDT4, ZDT6], budget: {generations: 1000}, front: *front}

tables:
  - {title: GD, indicators: gd_rss, published: published/moipso_table2.csv}
  - {title: Distribution width, indicators: dw, published: published/moipso_table4.csv}

figures: []
