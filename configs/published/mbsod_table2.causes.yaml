causes:
  - kind: reconstruction
    evidence: >-
      The paper quotes these values from other papers, which had a larger budget that it does not state. We
      rebuilt these algorithms from outlines.
    cells:
      gd:
        MBSO-DE: [ZDT1, ZDT2, ZDT4, ZDT6]
        MBSO-C: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]
      spread:
        MBSO-C: [ZDT1, ZDT2, ZDT3, ZDT6]
        MBSO-DE: [ZDT4, ZDT6]

  - kind: unexplained
    evidence: >-
      The exact optima of the subproblems have spreads of 0.285, 0.135, 0.736, 0.285 and 0.132, and so do our
      median runs. On ZDT1 and ZDT2 the printed value is a fifth of that, as if the divisor counted all five
      points of a cluster. This does not hold on the other three problems.
    cells:
      spread:
        MBSO/D: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]

  - kind: unexplained
    evidence: >-
      Our GD is the lowest value that 500 reference points allow, whereas the paper's runs had not quite
      converged. We tried no other setting.
    cells:
      gd:
        MBSO/D: [ZDT4]
