# The budget as section 5.2 first states it.
extends: mabbo_table2.yaml
title: "MABBO, Table 2, at 10,000 evaluations"
budget: {evaluations: 10_000}
figures: []
