"""One run of an algorithm: `Run`, the evaluator that spends its budget, and the driver."""
