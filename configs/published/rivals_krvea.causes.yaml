causes:
  - kind: unexplained
    evidence: >-
      Our result is better. The optima of these problems lie on a bound, on which our SBX stops. The paper ran Knowles's own
      code, whose search has other operators. Song et al. (2021) also print far better values for ParEGO here: an IGD+ of
      0.957 and 0.089.
    cells:
      igd:
        ParEGO: [DTLZ6, DTLZ7]

  - kind: unexplained
    evidence: >-
      Our result is better. The paper uses the DACE toolbox, whose search for the length scales differs from ours. We did not
      test whether that is the cause.
    cells:
      igd:
        K-RVEA: [DTLZ2, DTLZ5]
