# Each of AMOBH's mechanisms switched off in turn, with the settings of Table 2.
extends: amobh_table2.yaml
title: "AMOBH, ablation"

algorithms:
  - AMOBH
  - {name: amobh, label: Random pruning, pruning: random}
  - {name: amobh, label: No sparse holes, holes: strongest}
  - {name: amobh, label: No strong holes, holes: sparsest}
  - {name: amobh, label: Even split, holes: halves}
  - {name: amobh, label: No elite mutation, learning_rate: 0, learning_rate_min: 0, learning_rate_max: 0}
  - {name: amobh, label: Fixed learning rate, learning_rate_min: 0.4, learning_rate_max: 0.4}
  - {name: amobh, label: No star mutation, mutation_rate: 0}
  - {name: amobh, label: No event horizon, horizon: false}

tables:
  - title: IGD
    indicators: {name: igd, normalize: true}
    statistics: [median, iqr]
    versus: AMOBH
    marks: column
    correction: holm

figures: boxes
