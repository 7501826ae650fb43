# The budget as Table 1's Generation times PerLoop. On DTLZ that is 100,000, as in mabbo_table3.
extends: mabbo_table2.yaml
title: "MABBO, Table 2, at 1,000,000 evaluations"
budget: {evaluations: 1_000_000}
figures: []
