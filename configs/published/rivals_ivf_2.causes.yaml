causes:
  - kind: unexplained
    evidence: >-
      SBX causes most of the difference. A quarter of this front's range in f1 needs a first variable between
      0 and 1e-17. Like Deb's SBX, ours does not cross parents that are within 1e-14 of each other, whereas
      PlatEMO's does. Without that limit, the medians fall from 0.17 to 0.046 (SPEA2), 0.090 (SPEA2+SDE) and
      0.040 (AGE-MOEA-II), which is still about twice the printed ones. PlatEMO's reference set also differs
      from ours. We found this after seeing the numbers.
    cells:
      igd:
        SPEA2: WFG1
        SPEA2+SDE: WFG1
        AGE-MOEA-II: WFG1
