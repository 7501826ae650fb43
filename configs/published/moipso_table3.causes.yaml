causes:
  - kind: convention
    evidence: >-
      The table seems to use equation 9 without its absolute value, which makes its sum 0. With that formula,
      both baselines on ZDT1 to 3 and MOIPSO on ZDT1 are within 10% of the printed values, and NSGA-II on ZDT6
      is within 20%. ZDT4 is within 20% if every variable lies between 0 and 1. We found this after seeing the
      numbers, and tried no other formula.
    formula: (h_f + h_l) / (h_f + h_l + length)
    cells:
      spread:
        MOPSO: [ZDT1, ZDT3, ZDT4]
        NSGA-II: [ZDT1, ZDT2, ZDT3, ZDT4, ZDT6]
        MOIPSO: [ZDT1]

  - kind: convention
    evidence: >-
      The paper prints the same value for all three algorithms, with almost no standard deviation. Equation 9
      without its sum gives that value for the true front, if the distances to the two ends add up to the
      chord between them. The results are 0.466 on SCH, 0.487 on FON and 0.474 on KUR. We found this after
      seeing the numbers, and tried no other formula.
    formula: chord / (chord + length)
    cells:
      spread:
        MOPSO: [SCH, FON, KUR]
        NSGA-II: [FON]
        MOIPSO: [SCH, FON]

  - kind: impossible
    evidence: >-
      Under equation 9, the gaps in the front make this value impossible. Even 100 evenly spaced points on the
      true front have a spread of 0.45, and the printed GD shows that the paper's points lie on that front.
    cells:
      spread:
        MOIPSO: [ZDT3]

  - kind: unexplained
    evidence: >-
      We tried equation 9 without its absolute value, which explains most of the table. With it, these cells
      are still 1.4 to 8 times the printed values.
    cells:
      spread:
        MOPSO: [ZDT6]
        MOIPSO: [ZDT2, ZDT4, ZDT6]
