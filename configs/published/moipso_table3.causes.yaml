causes:
  - kind: convention
    evidence: >-
      All three algorithms print the same value, with hardly any deviation. It is the true front's own value
      of equation 9 without its sum, if the ends' distances add up to the chord: 0.466, 0.487 and 0.474 on
      SCH, FON and KUR. Found after seeing the numbers; no other formula was tried.
    formula: chord / (chord + length)
    cells:
      spread:
        MOIPSO: [SCH, FON, KUR]
        NSGA-II: [FON]
        MOPSO: [KUR]

  - kind: impossible
    evidence: >-
      The front's gaps forbid it under equation 9: 100 points spaced evenly along the true front have a
      spread of 0.45, and the printed GD puts the paper's points on that front.
    cells:
      spread:
        MOIPSO: [ZDT3]

  - kind: unexplained
    evidence: >-
      These too are probably not equation 9. Without its sum, and with blend operators, NSGA-II is within
      11% on ZDT1 and ZDT3; but MOIPSO is then 0, and no row fits as a whole.
    cells:
      spread:
        MOPSO: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]
        MOIPSO: [ZDT1, ZDT2, ZDT4, ZDT6]
        NSGA-II: [ZDT3, ZDT4, ZDT6]
