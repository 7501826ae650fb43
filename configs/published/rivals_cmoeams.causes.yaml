causes:
  - kind: unexplained
    evidence: >-
      In 8 of our 10 runs, the IGD is over 0.05. Including this cell, CMOEA-MS's median relative error is 12%.
      VAMOS reports about 0.06 in half of its own runs and of jMetal's, both of which follow the same code.
      With `variation: de`, four other runs have an IGD of 0.0073 to 0.0079. We do not know which variation
      the paper used here.
    cells:
      igd:
        CMOEA-MS: LIR-CMOP10

  - kind: unexplained
    evidence: >-
      Our median equals the printed mean, but 2 of our 10 runs have an IGD of 0.062. VAMOS reports such
      outliers in 16 of its 100 runs, and in 9 of jMetal's.
    cells:
      igd:
        CMOEA-MS: MW7

  - kind: unexplained
    evidence: >-
      With PlatEMO's first phase, some runs end far from most of the front, and they decide the mean. On MW3,
      1 of our 10 runs has an IGD of 0.92, and the printed mean fits half of the runs doing so. Our runs range
      from 0.004 to 0.52 on MW1, and from 0.007 to 0.65 on MW11. So ToP's median relative error is 68%,
      although it is within 5% on both LIR-CMOP problems.
    cells:
      igd:
        ToP: [MW1, MW3, MW11]
