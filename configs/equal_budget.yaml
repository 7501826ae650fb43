# Is any of the five papers' algorithms better than the standard ones, at the same cost?
# Every algorithm has its default parameters, and returns at most 100 points.
title: 49 algorithms at 25,000 evaluations
runs: 30
budget: {evaluations: 25_000}

algorithms:
  - AMOBH
  - MBSO/D
  - Hmp/BBO
  - MABBO
  - MOIPSO
  - NSGA-II
  - NSGA-III
  - SPEA2
  - PESA-II
  - MOEA/D
  - MOPSO
  - GrEA
  - HypE
  - RM-MEDA
  - RVEA
  - SMS-EMOA
  - IBEA
  - AGE-MOEA-II
  - SMPSO
  - GDE3
  - MOEA/DD
  - KnEA
  - MOEA/D-DRA
  - AR-MOEA
  - CCMO
  - C-TAEA
  - PPS
  - Random
  - BBO/Complex
  - BBMO
  - MOTLBO
  - HMOEA
  - MBSO-C
  - MBSO-DE
  - MOHS/D
  - SPEA2+SDE
  - θ-DEA
  - Two_Arch2
  - VaEA
  - MOEA/D-AWA
  - CMOPSO
  - LMOCSO
  - LSMOF
  - ToP
  - CMOEA-MS
  - BiCo
  - EMCMO
  - MTCMO
  - CMOES

problems:
  [
    ZDT1, ZDT2, ZDT3, ZDT4, ZDT6,
    DTLZ1, DTLZ2, DTLZ3, DTLZ4, DTLZ5, DTLZ6, DTLZ7,
    UF1, UF2, UF3, UF4, UF5, UF6, UF7, UF8, UF9, UF10,
    WFG1, WFG2, WFG3, WFG4, WFG5, WFG6, WFG7, WFG8, WFG9,
  ]

tables:
  - &table
    title: IGD
    indicators: [{name: igd, normalize: true}]
    versus: NSGA-II
    marks: column
    correction: holm
    ranks: true
    performance_score: true
  - {<<: *table, title: HV, indicators: [{name: hv, normalize: true, relative: true}]}
