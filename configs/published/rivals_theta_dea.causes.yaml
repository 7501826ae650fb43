causes:
  - kind: unexplained
    evidence: >-
      Our result is better. Our 10 runs have an IGD of 1.01 to 1.17. The printed standard deviation is 2.5
      times the printed mean, so a few runs far from the front decide that mean.
    cells:
      igd:
        θ-DEA: MaF9

  - kind: unexplained
    evidence: >-
      These two are the same problem. Like Deb's SBX, ours does not cross parents that are within 1e-14 of
      each other, whereas PlatEMO's does. Without that limit, our mean falls from 2.60 to 2.25. PlatEMO's
      reference set lies on a lattice's directions, whereas ours is spread evenly. We did not measure the
      effect of that.
    cells:
      igd:
        θ-DEA: [WFG1, MaF10]
