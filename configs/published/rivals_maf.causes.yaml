causes:
  - kind: convention
    evidence: >-
      Against the competition's own reference set, the same runs have 5.14 (MOEA/D) and 1.37 (RVEA), and the
      other six columns are within an eighth of the printed values. We found this after seeing the numbers.
    formula: IGD against a grid in the position variables, and not an even spread in the objectives
    cells:
      igd:
        MOEA/D: MaF11
        RVEA: MaF11

  - kind: unexplained
    evidence: >-
      The mean depends on how many runs stall. On MaF3, 14 of our 20 runs have an IGD of 0.23 to 0.29, and 6
      have 3.6 or more. On MaF6, 11 have 0.03 or less, and 9 have 0.2 to 0.6.
    cells:
      igd:
        NSGA-II: MaF3
        MOEA/D: MaF6

  - kind: unexplained
    evidence: >-
      All our runs end with an IGD of 0.95 to 0.97. The printed standard deviation of 0.27 shows that only
      some of the source's runs do. With PlatEMO's fitness, which has a c for each point, all of 4 runs ended
      there too.
    cells:
      igd:
        IBEA: MaF3
      hv:
        IBEA: MaF3

  - kind: unexplained
    evidence: >-
      These runs end near the hypervolume's reference point or beyond it, so a small step changes the
      hypervolume several times over. Their IGD is within a factor of 1.6 of the printed one. On MaF14 and
      MaF15, the competition's code also has a few more variables.
    cells:
      hv:
        NSGA-II: MaF14
        NSGA-III: [MaF14, MaF15]
        IBEA: [MaF13, MaF14]
        GrEA: MaF15
        KnEA: MaF15
        MOEA/D: MaF7

  - kind: unexplained
    evidence: >-
      Of our 20 runs, 19 have a hypervolume of 0.40 to 0.56, and the printed standard deviation is 0.20. The
      runs that RVEA's authors kept from 2017 have an IGD of 0.74, and ours have 0.51. The competition's code
      has a few more variables.
    cells:
      hv:
        RVEA: MaF14
