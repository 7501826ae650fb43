"""The parameters that the keys of format 1 spelled out even at their defaults, and that keys still do.

Nothing is ever added here: a new algorithm or parameter needs no line.
"""

FIRST_PARAMETERS = {
    "amobh": "population archive mutation_rate learning_rate learning_rate_min learning_rate_max "
    "hold_learning_rate move elite_mutation star_mutation entropy",
    "mbsod": "population cluster_size neighbors neighbor_chance scale crossover_rate replacements "
    "mutation_rate mutation_index",
    "hmpbbo": "population subsystems neighbors neighbor_chance penalty cooling mutation mutation_rate "
    "mutation_index elitism",
    "mabbo": "population elites modification_rate mutation_rate scale k1 k2 k3 k4 migration survival",
    "moipso": "population archive inertia_start inertia_end cognitive social velocity_limit "
    "mutation_rate throws throw_width throw",
    "nsga2": "population variation mating",
    "nsga3": "population variation",
    "spea2": "population archive variation",
    "pesa2": "population archive divisions variation",
    "moead": "population neighbors scalarizer penalty variation neighbor_chance replacements weights",
    "mopso": "population archive divisions inertia cognitive social mutation_rate",
    "grea": "population divisions variation",
    "hype": "population samples margin variation",
    "rmmeda": "population clusters extension",
    "bbo_complex": "population archive subsystems mutation_rate",
    "bbmo": "population mutation_rate",
    "motlbo": "population archive",
    "hmoea": "population archive personal_archive propagation",
    "mbso_c": "population archive clusters slope",
    "mbso_de": "population archive clusters open_rate",
    "mohsd": "population neighbors memory_rate pitch_rate bandwidth",
    "sbx": "crossover_rate crossover_index mutation_rate mutation_index",
    "de": "scale crossover_rate mutation_rate mutation_index",
    "blend": "gamma children mutants mutated sigma",
}
# In the keys of these algorithms, an archive size that is not set is null. Other keys have the actual size.
KEYED_WITH_NULL_ARCHIVE = ("spea2", "bbo_complex")
