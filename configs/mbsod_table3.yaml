# Dai and Lei (2019), Table 3. Its budget is that of a paper that we lack, so it has Table 1's.
extends: mbsod_table1.yaml
title: "MBSO/D, Table 3"

algorithms:
  - {name: mbsod, population: &population {by_objectives: {2: 100, 3: 200}}}
  - {name: mohsd, population: *population}

problems:
  - {name: ZDT1, front: &front {points: 2000}}
  - {name: ZDT2, front: *front}
  - {name: ZDT3, front: *front}
  - {name: ZDT4, front: *front}
  - {name: ZDT6, front: *front}
  - {name: DTLZ1, front: *front}
  - {name: DTLZ2, front: *front}
  - {name: DTLZ3, variables: 7, front: *front}
  - {name: DTLZ4, front: *front}
  - {name: DTLZ5, front: *front}
  - {name: DTLZ6, front: *front}
  - {name: DTLZ7, front: *front}

tables:
  - title: IGD
    indicators: [igd]
    statistics: [best, median, worst]
    layout: grouped
    notation: short
    headings: {problem: Problems, algorithm: null}
    versus: MBSO/D
    published: published/mbsod_table3.csv
