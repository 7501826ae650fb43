causes:
  - kind: convention
    evidence: >-
      The paper's 0.8 and 0.3 seem to be the shares of children and of mutants in the Yarpiz MATLAB code.
      With its blend operators these four go from a sixteenth of the printed value, or less, to its level.
      Found after seeing the numbers; no other operators were tried.
    shown_by: moipso_conventions
    cells:
      dw:
        NSGA-II: [SCH, FON, KUR, ZDT1]

  - kind: unexplained
    evidence: >-
      Ours finds both ends of the front. With blend operators it overshoots on ZDT2 and ZDT3, and stays
      better on ZDT4 and ZDT6.
    cells:
      dw:
        NSGA-II: [ZDT2, ZDT3, ZDT4, ZDT6]

  - kind: unexplained
    evidence: >-
      The paper's code is not known. Tried: velocity limits of a tenth, a fifth and none; keeping the
      velocity at a bound; 7 divisions.
    cells:
      dw:
        MOPSO: [SCH, KUR, ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]

  - kind: unexplained
    evidence: >-
      The value rests on the front's two ends alone, which ours finds all but exactly on ZDT. KUR's front
      has no closed form, and the paper does not give its own. Tried: throws in all variables, and reversing
      the velocity at a bound.
    cells:
      dw:
        MOIPSO: [SCH, FON, KUR, ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]
