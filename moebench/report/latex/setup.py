"""setup.tex: an experiment's settings as the paragraphs and tables of a paper, written from its record."""

import textwrap
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from typing import get_args

from moebench.algorithms.declaration import Handling
from moebench.analysis.scored_experiment import ScoredExperiment
from moebench.analysis.statistics import LEVEL
from moebench.catalog.pymoo_algorithms import name_in
from moebench.report import descriptions
from moebench.report.figures.choosing import choose_figures
from moebench.report.latex.citations import cite
from moebench.report.latex.escaping import escape_latex, typeset
from moebench.report.latex.fragments import as_fragment, latex_label
from moebench.report.latex.setup_tables import parameter_grid, problem_grid
from moebench.report.latex.setup_tuning import tuning_sentences
from moebench.report.tables.grid import Grid
from moebench.store.record import Column, ExperimentRecord
from moebench.text.wording import counted, in_words, with_ranges

_PYMOO = "blank2020pymoo"
_LIBRARIES = {"python": "Python", "numpy": "NumPy", "numba": "Numba", "scipy": "SciPy"}
_APPROXIMATE = "its normal approximation with corrections for ties and continuity."
_RANK_SUM = {
    "exact": "with its exact distribution, ties included.",
    "approximate": f"in {_APPROXIMATE}",
    "both": f"exactly where two samples have under 20 runs in all, and otherwise in {_APPROXIMATE}",
}


@dataclass
class Setup:
    """The text of setup.tex. Each paragraph is a method that yields its sentences."""

    scored: ScoredExperiment
    record: ExperimentRecord

    def as_latex(self) -> str:
        paragraphs = (
            self._algorithms(),
            tuning_sentences(self.record),
            self._problems(),
            self._runs(),
            self._indicators(),
            self._tests(),
        )
        text = "\n\n".join(filter(None, map(paragraph, paragraphs)))
        grids = [self._parameter_grid, problem_grid(self.scored, self.record, not self._one_budget)]
        tables = [as_fragment(grid, self.scored.name) for grid in grids if grid]
        # Names and citations cannot be hyphenated, so a narrow column needs looser lines.
        return "\n".join([f"\\begin{{sloppypar}}\n{text}\n\\end{{sloppypar}}\n", *tables])

    @cached_property
    def _parameter_grid(self) -> Grid | None:
        return parameter_grid(self.scored, self.record)

    @cached_property
    def _one_budget(self) -> str:
        """The budget of a run in words, or an empty string if it depends on the problem."""
        budgets = {descriptions.budget_on(self.record, problem) for problem in self.scored.problems}
        return budgets.pop() if len(budgets) == 1 else ""

    def _table(self, name: str) -> str:
        return rf"Table~\ref{{{latex_label(self.scored.name, name)}}}"

    def _algorithms(self) -> Iterator[str]:
        entries = self.record.algorithms
        cited = {entry.stem or entry.label: entry.cited_as for entry in entries}
        names = in_words(escape_latex(stem) + cite(keys) for stem, keys in cited.items())
        yield f"We compare {names}." if len(cited) > 1 else f"We study {names}."
        if labels := [entry.label for entry in entries if entry.reconstruction]:
            yield f"Our {_names(labels)} {_are(labels, 'a reconstruction', 'reconstructions')}"
            yield "from an outline, not from the authors' full definition."
        built_in = {entry.label: own for entry in entries if (own := entry.built_in)}
        if labels := [label for label, own in built_in.items() if own.family == "yarpiz"]:
            yield f"{_names(labels)} {_are(labels)} as in Kalami Heris's MATLAB codes."
        if labels := [entry.label for entry in entries if not entry.imported and name_in(entry.name)]:
            yield f"{_names(labels)} {_are(labels)} from pymoo{cite(_PYMOO)},"
            yield "with its defaults where none is given."
        if labels := [entry.label for entry in entries if entry.imported]:
            yield f"The runs of {_names(labels)} were made elsewhere, and are scored here like the others."
        if self._parameter_grid:
            yield f"{self._table('parameters')} gives the parameters."
        yield from self._operators()
        yield from self._constraint_handling()

    def _operators(self) -> Iterator[str]:
        variations = set()
        on_lattice = []
        for entry in self.record.algorithms:
            if entry.built_in:
                cells = [cell for cell in self.record.cells if cell.algorithm == entry.label]
                settings = [cell.parameters for cell in cells]
                variations |= {each["variation"]["name"] for each in settings if "variation" in each}
                if any(cell.uses_lattice for cell in cells):
                    on_lattice.append(entry.label)
        mutation = f"followed by polynomial mutation{cite('deb1996mutation')}"
        if "sbx" in variations:
            yield f"SBX is simulated binary crossover{cite('deb1995sbx')}, {mutation}."
        if "de" in variations:
            yield f"DE is the differential step of MOEA/D-DE{cite('li2009moeadde')}, {mutation}."
        yield from self._discrete_operators(bool(variations & {"sbx", "de"}), "sbx" in variations)
        if on_lattice:
            yield f"The weight vectors of {_names(on_lattice)} are the largest simplex"
            yield f"lattice{cite('das1998lattice')} that the population can hold,"
            yield "with a second, inner layer where the first has no inner point."

    def _discrete_operators(self, has_variation: bool, has_sbx: bool) -> Iterator[str]:
        kinds = {kind for problem in self.record.problems for kind in problem.kinds}
        if kinds & {"integer", "binary", "choice"}:
            yield "A real-valued step in an integer variable is rounded at random, the nearer integer being"
            least_step = ", and a polynomial mutation moves it by at least 1" if has_variation else ""
            yield f"the likelier{least_step}."
        if has_sbx and "binary" in kinds:
            yield f"For binary variables, SBX stands for uniform crossover{cite('syswerda1989uniform')}"
            yield "and bit flip."
        if has_sbx and "choice" in kinds:
            yield f"For unordered choices, SBX stands for uniform crossover{cite('syswerda1989uniform')}"
            yield "and random reset."
        if has_sbx and "permutation" in kinds:
            yield f"For permutations, SBX stands for order crossover{cite('davis1985order')} and inversion."
        if has_sbx and kinds != {"real"}:
            yield "With discrete variables, SBX mutates a child again if it repeats a parent or another"
            yield "child, except in steady-state algorithms."

    def _constraint_handling(self) -> Iterator[str]:
        if not any(problem.is_constrained for problem in self.record.problems):
            return
        ours = [(entry.label, own.constraints) for entry in self.record.algorithms if (own := entry.built_in)]
        by_way = {way: [label for label, own in ours if own == way] for way in get_args(Handling)}
        if labels := by_way["own_method"]:
            yield f"{_names(labels)} {_are(labels)} designed for constraints."
        if labels := [label for label, way in ours if way not in ("own_method", "modelled")]:
            verb = "follows" if len(labels) == 1 else "follow"
            yield f"Under constraints, {_names(labels)} {verb} the feasibility"
            yield f"rule{cite('deb2000constraints')}."
        if labels := by_way["jain_and_deb"]:
            yield f"For {_names(labels)} that is the form of Jain and Deb{cite('jain2014constraints')}."
        if labels := by_way["authors"]:
            yield f"For {_names(labels)} it takes the authors' own form."
        if labels := by_way["not_in_paper"]:
            yield f"We added it to {_without_constraints(labels)}."
        if labels := by_way["modelled"]:
            yield f"We added a Kriging model of each constraint to {_without_constraints(labels)}."

    def _problems(self) -> Iterator[str]:
        by_source = defaultdict(list)
        for problem in self.record.problems:
            source = problem.citation or (_PYMOO if name_in(problem.name) else "")
            by_source[source].append(descriptions.problem_stem(self.record, problem.label))
        groups = [
            ", ".join(map(escape_latex, with_ranges(dict.fromkeys(stems)))) + cite(source)
            for source, stems in by_source.items()
        ]
        stems = {stem for own in by_source.values() for stem in own}
        verb = "problems are" if len(stems) > 1 else "problem is"
        counts = sorted({problem.objectives for problem in self.record.problems})
        yield f"The test {verb} {in_words(groups)},"
        yield f"with {in_words(map(str, counts))} objectives ({self._table('problems')})."
        yield from map(typeset, descriptions.of_problems(self.scored, self.record, briefly=True))
        if any(problem.tolerates_failures for problem in self.record.problems):
            yield "A point whose evaluation fails counts as infeasible."
        for problem in self.record.problems:
            label = escape_latex(problem.label)
            if problem.tolerance:
                yield f"An equality constraint of {label} counts as satisfied within {problem.tolerance:g}."
            if problem.has_repair:
                yield f"Each design of {label} is replaced by its repaired form before it is evaluated."

    def _runs(self) -> Iterator[str]:
        scored, record = self.scored, self.record
        if record.overrides:
            yield typeset(f"This is a partial run, not the full study: {'; '.join(record.overrides)}.")
        seed_words = descriptions.seeds(record)
        seeds = f" ({seed_words})" if seed_words else ""
        yield f"Each algorithm has {counted(scored.usual_runs, 'independent run')} on each problem{seeds},"
        if any(spent.runs + spent.failed_runs != scored.usual_runs for spent in scored.spent.values()):
            yield "but where a table gives another count,"
        yield "and a run's result is its final set of non-dominated points."
        if any(spent.failed_runs for spent in scored.spent.values()):
            yield "A run that crashed or passed its time limit counts as having found no point."
        if not self._one_budget:
            yield f"{self._table('problems')} gives the budget of a run."
        elif any(cell.budget for cell in record.cells):
            yield typeset(f"The budget of a run is {self._one_budget}.")
        yield from map(typeset, descriptions.spending(scored, record))
        versions = scored.versions.joined(record.format_1_versions)
        if names := [f"{_LIBRARIES.get(name, name)} {version}" for name, version in versions.items()]:
            yield escape_latex(f"The runs were made with {in_words(names)}.")

    def _indicators(self) -> Iterator[str]:
        columns = list(self.scored.columns.values())
        names = self._indicator_names()
        cited = (escape_latex(names[each.label]) + cite(_citation_of(each)) for each in columns)
        yield f"We report {in_words(cited)}."
        for column in columns:
            if not column.measure:
                verb = ":"
            elif column.measure.indicator.takes_article:
                verb = " is the"
            else:
                verb = " is"
            yield typeset(
                f"{names[column.label]}{verb} " + descriptions.indicator_in_words(self.scored, column) + "."
            )
            if points := descriptions.reference_points(self.scored, column, briefly=True):
                yield typeset(f"Its reference point is {points}.")
        if sources := descriptions.reference_sources(self.record, columns):
            yield typeset(
                f"The reference points are those of {descriptions.grouped(sources, list(sources))};"
            )
            yield f"{self._table('problems')} counts them."

    def _indicator_names(self) -> dict[str, str]:
        """Return, by label, each indicator's name in the text: all the headings that the tables give it.

        A heading that two indicators share is followed by the label.
        """
        pairs = dict.fromkeys(
            (each.label, each.heading) for table in self.record.tables for each in table.columns
        )
        uses = Counter(heading for _, heading in pairs)
        headings = defaultdict(list)
        for label, heading in pairs:
            headings[label].append(heading if uses[heading] == 1 else f"{heading} ({label})")
        return {label: " or ".join(own) for label, own in headings.items()}

    def _tests(self) -> Iterator[str]:
        options = [table.options for table in self.record.tables] if len(self.scored.algorithms) > 1 else []
        tested = [each for each in options if each.versus in self.scored.algorithms]
        test = f"two-sided Wilcoxon rank-sum test{cite('wilcoxon1945')} at level {LEVEL}"
        if tested:
            names = dict.fromkeys(str(each.versus) for each in tested)
            versus = escape_latex(" or ".join(names))
            if len(names) > 1:
                versus += ", as each table says,"
            yield f"On each problem, the other algorithms are compared with {versus} by the {test},"
            tables = [table for table in self.record.tables if table.options in tested]
            yield _RANK_SUM[descriptions.rank_sum_method(self.scored, tables)]
            corrected = [each.correction == "holm" for each in tested]
            if any(corrected):
                where = "" if all(corrected) else " where a table says so"
                yield f"Holm's method{cite('holm1979')} adjusts the comparisons within a problem{where}."
            else:
                yield "No correction is made for multiple comparisons."
        if options and self.scored.scores["value"].isna().any():
            yield "A run with no score ranks last, and is left out of means and standard deviations. On such"
            yield "a problem, the algorithms are ordered by the mean rank of their runs among all the runs."
        if any(each.effect_size for each in tested):
            yield f"Effect sizes are Vargha and Delaney's $A_{{12}}${cite('vargha2000')}."
        if any(each.ranks for each in options):
            yield f"Mean ranks over the problems are judged by Friedman's test{cite('friedman1937')}"
            yield f"and Nemenyi's critical difference{cite('demsar2006')}."
        if any(each.signed_rank for each in tested):
            yield (
                f"Over the problems, two algorithms are compared by Wilcoxon's signed-rank "
                f"test{cite('wilcoxon1945,demsar2006')},"
            )
            yield f"with Holm's correction{cite('holm1979')} for the number of rivals."
        if any(each.performance_score for each in options):
            yield f"An algorithm's performance score{cite('bader2011hype')} counts the others that are"
            yield f"significantly better by the {test}, averaged over the problems."
        if any(figure.kind.startswith("attainment") for figure in choose_figures(self.scored)):
            yield "Attainment surfaces and their differences come from the empirical attainment"
            yield f"function{cite('fonseca2001eaf,lopezibanez2010eaf')}."


def paragraph(sentences: Iterable[str]) -> str:
    return textwrap.fill(" ".join(sentences), 110, break_long_words=False, break_on_hyphens=False)


def _citation_of(column: Column) -> str:
    return column.measure.indicator.citation if column.measure else ""


def _names(labels: list[str]) -> str:
    return escape_latex(in_words(labels))


def _without_constraints(labels: list[str]) -> str:
    papers = "paper has" if len(labels) == 1 else "papers have"
    return f"{_names(labels)}, whose {papers} no constraints"


def _are(labels: list[str], one: str = "", several: str = "") -> str:
    return (f"is {one}" if len(labels) == 1 else f"are {several}").strip()
