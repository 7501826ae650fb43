# Not the paper's stated settings, but two conventions that explain missed cells of Tables 2 and 3:
# the baselines' blend operators, and a ZDT3 reference that keeps the dominated parts of its curve.
extends: amobh_table2_blend.yaml
title: "AMOBH, under other conventions"

problems:
  - {name: ZDT1, front: {points: 1001}}
  - {name: ZDT3, front: {file: fronts/zdt3_whole_curve.csv}}
  - {name: ZDT4, front: {points: 501}}
  - {name: [DTLZ2, DTLZ4], variables: 10, front: {points: 1126}}
  - {name: DTLZ5, variables: 10, front: {points: 1001}}
  - {name: DTLZ7, variables: 20, front: {points: 2601}}

tables:
  - title: IGD and CPU time
    indicators: [{name: igd_rss, normalize: true}, cpu_time]
    published: published/amobh_table2.csv
  - {title: Spacing, indicators: spacing_euclidean, published: published/amobh_table3.csv}

figures: []
