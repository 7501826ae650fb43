# Commit 1426318 ran this config, and stored the results beside it.
runs: 1
budget: {generations: 5}
algorithms:
  - &small {name: amobh, population: 8}
  - {<<: *small, name: mbsod}
  - {<<: *small, name: hmpbbo}
  - {<<: *small, name: mabbo}
  - {<<: *small, name: moipso}
  - {<<: *small, name: nsga2}
  - {<<: *small, name: nsga3}
  - {<<: *small, name: spea2}
  - {<<: *small, name: pesa2}
  - {<<: *small, name: moead}
  - {<<: *small, name: mopso}
  - {<<: *small, name: grea}
  - {<<: *small, name: hype}
  - {<<: *small, name: rmmeda}
  - {<<: *small, name: bbo_complex}
  - {<<: *small, name: bbmo}
  - {<<: *small, name: motlbo}
  - {<<: *small, name: hmoea}
  - {<<: *small, name: mbso_c}
  - {<<: *small, name: mbso_de}
  - {<<: *small, name: mohsd}
problems:
  - {name: ZDT1, variables: 3, front: {points: 20}}
  - {name: WFG4, variables: 4, position: 2, front: {points: 21}}
tables:
  - {indicators: [igd, {name: hv, reference_point: 11}], ranks: true}
