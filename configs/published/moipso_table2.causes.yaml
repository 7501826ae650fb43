causes:
  - kind: convention
    evidence: >-
      All three print the same GD, which is the floor that a coarse reference sets. With 200 points all
      three are within 4%. The paper gives no size. Found after seeing the numbers; only 500 was tried
      before.
    shown_by: moipso_conventions
    cells:
      gd:
        MOPSO: [SCH]
        NSGA-II: [SCH]
        MOIPSO: [SCH]

  - kind: unexplained
    evidence: >-
      All three print the same GD, as at the floor of a coarse reference, but 200 points leave ours at a
      third of it.
    cells:
      gd:
        MOPSO: [FON]
        NSGA-II: [FON]
        MOIPSO: [FON]

  - kind: unexplained
    evidence: >-
      Ours is better. Tried: blend operators, which take ZDT1 to 3 from a twentieth of the printed value or
      less to a fifth or a third, and with the coarser reference fit KUR.
    cells:
      gd:
        NSGA-II: [KUR, ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]

  - kind: unexplained
    evidence: >-
      The paper's code is not known. Tried: velocity limits of a tenth, a fifth and none; keeping the
      velocity at a bound; 7 divisions.
    cells:
      gd:
        MOPSO: [KUR, ZDT2, ZDT3, ZDT4, ZDT6]

  - kind: unexplained
    evidence: >-
      Ours is better. The plain mean distance would fit ZDT1 to 3, but equation 8 is not that. Tried: throws
      in all variables, and reversing the velocity at a bound.
    cells:
      gd:
        MOIPSO: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]
