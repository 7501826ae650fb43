# Wu et al. (2017), Table 2. docs/papers/amobh.md explains each choice.
title: "AMOBH, Table 2"
runs: 25
budget: {generations: 1000}

algorithms:
  - {name: spea2, label: SPEA-II, population: 50, archive: 50}
  - {name: pesa2, population: 50, archive: 50}
  - {name: nsga2, population: 50}
  - {name: moead, population: 50}
  - {name: amobh, population: 300, archive: 50}

problems:
  - {name: ZDT1, front: {points: 1001}}
  - {name: ZDT3, front: {points: 1001}}
  - {name: ZDT4, front: {points: 501}}
  - {name: DTLZ2, variables: 10, front: {points: 1126}}
  - {name: DTLZ4, variables: 10, front: {points: 1126}}
  - {name: DTLZ5, variables: 10, front: {points: 1001}}
  - {name: DTLZ7, variables: 20, front: {points: 2601}}

tables:
  - title: IGD and CPU time
    indicators:
      - {name: igd_rss, normalize: true, label: IGD}
      - {name: cpu_time, statistics: [mean], label: AT(s), notation: fixed, digits: 2}
    statistics: [mean, best, worst, std]
    layout: stacked
    problem_rows: true
    problem_columns: [reference_size]
    headings: {problem: Test instance}
    notation: capital
    versus: AMOBH
    published: published/amobh_table2.csv

figures:
  - front # Figures 2(a) to 8(a), and 9 to 12
  - trace # Figures 2(b) to 8(b): the entropy and its change
  - convergence
  - boxes
