causes:
  - kind: unexplained
    evidence: >-
      Our result is better. The optima of these problems lie on a bound, on which our SBX stops. The paper ran Knowles's own
      code, whose search has other operators. On DTLZ2, whose optimum is not on a bound, the two agree within 4%.
    cells:
      igd:
        ParEGO: [ZDT1, ZDT2, ZDT3, ZDT6]

  - kind: unexplained
    evidence: >-
      Our result is worse. Knowles's code also estimates the exponents of the correlation function, and ours are fixed at 2.
      We did not test whether that is the cause.
    cells:
      igd:
        ParEGO: ZDT4

  - kind: unexplained
    evidence: >-
      Our result is better. Unlike the paper's, our search on the models also starts from the front found so far, and it
      maximises the logarithm of the expected improvement, which is never rounded to 0.
    cells:
      igd:
        MOEA/D-EGO: [ZDT2, ZDT3, DTLZ2]

  - kind: unexplained
    evidence: >-
      Our result is worse. The second objective has a cusp at the optimum, which lies on a bound. The paper estimates the
      exponents of the correlation function, which can describe a cusp, and ours are fixed at 2. With our default,
      `at_bound: stop`, four other runs have an IGD of 0.13 to 0.41.
    cells:
      igd:
        MOEA/D-EGO: ZDT6
