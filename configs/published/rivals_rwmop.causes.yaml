causes:
  - kind: convention
    evidence: >-
      The printed values fit the nadir point of the front itself, and not the one that the authors publish.
      With the nadir point of our pooled runs, NSGA-III, CCMO and ToP score 0.078, 0.064 and 0.142 on RWMOP2;
      0.227, 0.228 and 0.228 on RWMOP7; 0.721, 0.719 and 0.722 on RWMOP12; and 0.433, 0.425 and 0.350 on
      RWMOP29.
    formula: >-
      The volume below 1 of (f − z) / (1.1 (nadir − z)), where z is the lesser of 0 and the run's least f, and the nadir
      points are (−0.0012746, 234.89), (3.4653, 30.352), (850, 0.059689) and (3, 5.5009)
    cells:
      hv:
        NSGA-III: &front [RWMOP2, RWMOP7, RWMOP12, RWMOP29]
        CCMO: *front
        ToP: *front

  - kind: convention
    evidence: >-
      The authors' code scales a negative objective by each run's own least value, and we scale all runs alike. Scored
      their way, our NSGA-III, CCMO and ToP have 0.254, 0.291 and 0.248 on RWMOP17, and 0.159, 0.153 and 0.156 on RWMOP26.
    formula: >-
      The volume below 1 of (f − z) / (1.1 (nadir − z)), where z is the lesser of 0 and the run's least f
    cells:
      hv:
        NSGA-III: &own [RWMOP17, RWMOP26]
        CCMO: *own
        ToP: *own

  - kind: unexplained
    evidence: >-
      Our values are 10 to 21% higher with the authors' nadir point, and 23 to 31% lower with that of our
      pooled runs. The authors corrected this nadir point after their preprint, in which it had four values
      for three objectives.
    cells:
      hv:
        NSGA-III: RWMOP19
        CCMO: RWMOP19
        ToP: RWMOP19

  - kind: unexplained
    evidence: >-
      Few runs meet the four equalities. Among our 10 runs, 1 does with CCMO and none with ToP, and the
      printed rates are 27% and 3%. The printed standard deviations are two and five times the means, so ten
      runs cannot distinguish these cells from the printed ones.
    cells:
      hv:
        CCMO: RWMOP23
        ToP: RWMOP23
