causes:
  - kind: reconstruction
    evidence: >-
      The paper quotes these from other papers, at a larger budget that it does not give. Ours are built
      from outlines.
    cells:
      gd:
        MBSO-DE: [ZDT1, ZDT2, ZDT4, ZDT6]
        MBSO-C: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]
      spread:
        MBSO-C: [ZDT1, ZDT2, ZDT3, ZDT6]
        MBSO-DE: [ZDT4, ZDT6]

  - kind: unexplained
    evidence: >-
      The subproblems' optima themselves have a spread of 0.285, 0.135, 0.736, 0.285 and 0.132, as our
      median runs have. ZDT1 and ZDT2 are printed at a fifth of that, as if the five points of a cluster
      were counted in the divisor; the other three are not.
    cells:
      spread:
        MBSO/D: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]

  - kind: unexplained
    evidence: >-
      Ours is at the floor that 500 reference points set, and the paper's runs had not quite converged. No
      other setting was tried.
    cells:
      gd:
        MBSO/D: [ZDT4]
