# What commit 1426318 made public, as that commit itself printed it. Never edit this file.
python:
  moebench.InputError: null
  moebench.Population: (X, F)
  moebench.Problem: (function, lower, upper, objectives, *, name=None, front=None)
  moebench.Result: (X, F, evaluations, cpu_time, snapshots=<factory>, traces=<factory>)
  moebench.Run: null
  moebench.get_problem: (name, **settings)
  moebench.minimize: (algorithm, problem, *, evaluations=None, generations=None, seed=1, **parameters)
  moebench.run_experiment: (config, results='results', *, jobs=None, runs=None, seed=None, algorithms=(), problems=(), dask=None, force=False)
  moebench.score: (indicator, F, reference=None, **options)
  moebench.operators.DE: (scale=0.5, crossover_rate=1.0, mutation_rate=None, mutation_index=20.0)
  moebench.operators.SBX: (crossover_rate=0.9, crossover_index=20.0, mutation_rate=None, mutation_index=20.0)
  moebench.operators.SBX_DEFAULT: (X, run)
  moebench.operators.Blend: (gamma=0.1, children=0.7, mutants=0.3, mutated=1.0, sigma=0.2)
  moebench.operators.Variation: null
  moebench.operators.best_by_rank_and_crowding: (pool, size)
  moebench.operators.binary_tournament: (size, rng, count=None)
  moebench.operators.crowding_distance: (F)
  moebench.operators.nearest_neighbors: (points, count)
  moebench.operators.nondominated: (population)
  moebench.operators.nondominated_ranks: (F)
  moebench.operators.pbi: (F, weights, ideal, penalty=5.0)
  moebench.operators.polynomial_mutation: (X, run, rate=None, index=20.0)
  moebench.operators.tchebycheff: (F, weights, ideal)
  moebench.operators.thin_by_crowding: (pool, size)
  moebench.operators.weight_vectors: (count, objectives)
  moebench.Problem.evaluate: (self, X)
  moebench.Problem.front: (self, points=1000)
  moebench.Run.sample: (self, n)
  moebench.Run.evaluate: (self, X)
  moebench.Run.trace: (self, name, value)
  moebench.Population.copy: (self)
flags:
  run: [--jobs, -j, --runs, --seed, --algorithm, --problem, --results, --dask, --dry-run, --force]
  report: [--results, --format, --scores, --versus, --maximize, --minimize, --directions]
  verify: [--results, --format]
  score: [--indicator, --problem, --points, --reference, --normalize, --reference-point, --relative, --samples,
    --tolerance, --columns, --format]
  list: []
  init: []
formats:
  report: [text, md, latex, csv, html]
  verify: [text, md, csv]
  score: [text, csv]
config:
  Config: [extends, title, runs, seed, seeds, budget, algorithms, problems, tables]
  AlgorithmEntry: [budget, name, label, sweep, fronts, columns]
  ProblemEntry: [budget, name, label, objectives, front, reference_point, algorithms]
  FrontEntry: [points, divisions, file, columns, pooled]
  TableEntry: [title, statistics, layout, digits, versus, marks, correction, effect_size, ranks, performance_score,
    indicators, published]
  IndicatorEntry: [name, statistics]
algorithms:
  amobh: {population: 300, archive: 50, mutation_rate: 0.3, learning_rate: 0.4, learning_rate_min: 0.1, learning_rate_max: 0.6,
    hold_learning_rate: true, move: per_variable, elite_mutation: one_variable, star_mutation: one_variable, entropy: plain}
  mbsod: {population: 105, cluster_size: 5, neighbors: null, neighbor_chance: 0.9, scale: 0.5, crossover_rate: 0.5,
    replacements: 2, mutation_rate: null, mutation_index: 20}
  hmpbbo: {population: 100, subsystems: 10, neighbors: 20, neighbor_chance: 0.9, penalty: 5, cooling: 0.9, mutation: polynomial,
    mutation_rate: null, mutation_index: 20, elitism: 1}
  mabbo: {population: 100, elites: 15, modification_rate: 0.75, mutation_rate: 0.05, scale: 0.5, k1: 0.4, k2: 0.95,
    k3: 0.1, k4: 0.25, migration: per_habitat, survival: pooled}
  moipso: {population: 100, archive: 100, inertia_start: 0.9, inertia_end: 0.4, cognitive: 1.7, social: 1.7, velocity_limit: 0.2,
    mutation_rate: 0.1, throws: 5, throw_width: 0.2, throw: one_variable}
  nsga2:
    population: 100
    variation: {name: sbx, crossover_rate: 0.9, crossover_index: 20, mutation_rate: null, mutation_index: 20}
    mating: tournament
  nsga3:
    population: 100
    variation: {name: sbx, crossover_rate: 1, crossover_index: 30, mutation_rate: null, mutation_index: 20}
  spea2:
    population: 100
    archive: null
    variation: {name: sbx, crossover_rate: 0.9, crossover_index: 20, mutation_rate: null, mutation_index: 20}
  pesa2:
    population: 100
    archive: 100
    divisions: null
    variation: {name: sbx, crossover_rate: 0.9, crossover_index: 20, mutation_rate: null, mutation_index: 20}
  moead:
    population: 100
    neighbors: 20
    scalarizer: tchebycheff
    penalty: 5
    variation: {name: sbx, crossover_rate: 1, crossover_index: 20, mutation_rate: null, mutation_index: 20}
    neighbor_chance: null
    replacements: null
    weights: lattice
  mopso: {population: 100, archive: 100, divisions: 30, inertia: 0.4, cognitive: 1, social: 1, mutation_rate: 0.5}
  grea:
    population: 100
    divisions: null
    variation: {name: sbx, crossover_rate: 1, crossover_index: 20, mutation_rate: null, mutation_index: 20}
  hype:
    population: 100
    samples: 10000
    margin: 0.5
    variation: {name: sbx, crossover_rate: 1, crossover_index: 20, mutation_rate: null, mutation_index: 20}
  rmmeda: {population: 100, clusters: 5, extension: 0.25}
  bbo_complex: {population: 100, archive: null, subsystems: 4, mutation_rate: 0.01}
  bbmo: {population: 100, mutation_rate: 0.01}
  motlbo: {population: 100, archive: 100}
  hmoea: {population: 100, archive: 100, personal_archive: 5, propagation: 10}
  mbso_c: {population: 100, archive: 100, clusters: 4, slope: 20}
  mbso_de: {population: 100, archive: 100, clusters: 4, open_rate: 0.005}
  mohsd: {population: 100, neighbors: 20, memory_rate: 0.9, pitch_rate: 0.3, bandwidth: 0.01}
problems:
  zdt1: [variables, objectives]
  zdt2: [variables, objectives]
  zdt3: [variables, objectives]
  zdt4: [variables, objectives]
  zdt6: [variables, objectives]
  dtlz1: [variables, objectives]
  dtlz2: [variables, objectives]
  dtlz3: [variables, objectives]
  dtlz4: [variables, objectives]
  dtlz5: [variables, objectives]
  dtlz6: [variables, objectives]
  dtlz7: [variables, objectives]
  uf1: [variables, objectives]
  uf2: [variables, objectives]
  uf3: [variables, objectives]
  uf4: [variables, objectives]
  uf5: [variables, objectives]
  uf6: [variables, objectives]
  uf7: [variables, objectives]
  uf8: [variables, objectives]
  uf9: [variables, objectives]
  uf10: [variables, objectives]
  wfg1: [variables, objectives, position]
  wfg2: [variables, objectives, position]
  wfg3: [variables, objectives, position]
  wfg4: [variables, objectives, position]
  wfg5: [variables, objectives, position]
  wfg6: [variables, objectives, position]
  wfg7: [variables, objectives, position]
  wfg8: [variables, objectives, position]
  wfg9: [variables, objectives, position]
  sch: [variables, objectives]
  fon: [variables, objectives]
  kur: [variables, objectives]
indicators:
  gd: [normalize]
  igd: [normalize]
  gd_rss: [normalize]
  igd_rss: [normalize]
  gd_std: [normalize]
  igd_plus: [normalize]
  epsilon: [normalize]
  hv: [normalize, reference_point, relative, samples]
  spacing: [normalize]
  spacing_euclidean: [normalize]
  spread: [normalize]
  dw: [normalize]
  m3: [normalize]
  error_ratio: [normalize, tolerance]
  coverage: [normalize]
  cpu_time: []
  evaluations: []
experiments: [amobh_table2, amobh_table2_blend, amobh_table3, baselines_dtlz, baselines_uf, equal_budget, hmpbbo_table4,
  hmpbbo_table5, hmpbbo_table6, mabbo_table2, mabbo_table3, mbsod_table1, mbsod_table2, mbsod_table3, moipso_table2,
  moipso_table3, moipso_table4]
columns:
  scores.csv: algorithm,problem,seed,indicator,value
  summary.csv: problem,algorithm,indicator,runs,best,worst,mean,median,std,p_value,mark,a12
  verify.csv: table,problem,algorithm,indicator,statistic,published,ours,ratio,verdict,note
  score: file,set,indicator,value
