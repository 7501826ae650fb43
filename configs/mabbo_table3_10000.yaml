# The budget as section 5.2 first states it.
extends: mabbo_table3.yaml
title: "MABBO, Table 3, at 10,000 evaluations"
budget: {evaluations: 10_000}

figures:
  - {kind: convergence, indicator: GD, problems: DTLZ2} # Figure 3
  - {kind: convergence, indicator: SP, problems: DTLZ2} # Figure 4
