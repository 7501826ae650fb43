"""setup.tex and references.bib."""

import inspect
import re
from dataclasses import replace
from pathlib import Path
from typing import get_args

import pytest
from known_tables import NEAR_AND_FAR, imported
from support import RANDOM_SEARCH, cli, flat, write

from moebench import run_experiment
from moebench.algorithms import ALGORITHMS, BUILT_IN
from moebench.core.parameters import parameters_of
from moebench.indicators import INDICATORS
from moebench.problems import CITATIONS, PROBLEMS
from moebench.report.latex import setup, setup_tuning
from moebench.report.latex.citations import (
    cited_in,
    references,
)
from moebench.store.record_files import read_record

pytestmark = pytest.mark.usefixtures("here")


def setup_of(config, **options):
    run_experiment(write("study.yaml", config), jobs=1, **options)
    return flat(Path("results/study/tex/setup.tex").read_text(encoding="utf-8"))


def test_all_that_is_built_in_has_a_reference_and_no_reference_is_idle():
    assert [name for name, each in BUILT_IN.items() if not each.citation] == ["random"]
    assert all(CITATIONS[name] for name in PROBLEMS)
    assert all(each.citation for each in INDICATORS.values() if each.function)
    declared = [each.citation for each in (*BUILT_IN.values(), *INDICATORS.values())]
    sources = ",".join([*declared, *CITATIONS.values()])
    in_prose = re.findall(r"[a-z]+\d{4}[a-z]*", inspect.getsource(setup) + inspect.getsource(setup_tuning))
    assert {*filter(None, sources.split(",")), *in_prose} == set(references())


@pytest.mark.parametrize("name", BUILT_IN)
def test_an_algorithm_declares_the_meaning_of_every_null(name):
    parameters = parameters_of(BUILT_IN[name].search, 1)
    optional = {key for key, each in parameters.items() if type(None) in get_args(each.hint)}
    assert set(BUILT_IN[name].if_null) == optional - {"archive", "samples", "mutation_rate"}


def test_it_describes_stored_runs_from_their_record_and_not_from_todays_catalogue(monkeypatch):
    config = "runs: 1\nbudget: {generations: 1}\nproblems: ZDT1\n"
    config += "algorithms: [{name: grea, sweep: {population: [8]}}]"
    text = setup_of(config)
    assert "divisions: 45" in text
    assert read_record(Path("results/study")).algorithms[0].swept == {"population": 8}
    changed = replace(BUILT_IN["grea"], citation="holm1979", if_null={"divisions": "7"})
    monkeypatch.setattr(changed.search, "algorithm", changed)
    cli("report", "--format", "latex")
    assert flat(Path("results/study/tex/setup.tex").read_text(encoding="utf-8")) == text


def test_an_algorithm_that_models_the_constraints_is_not_said_to_follow_only_the_feasibility_rule():
    text = setup_of("""
        runs: 1
        budget: {evaluations: 10}
        problems: BNH
        algorithms: [{name: nsga2, population: 10}, {name: parego, samples: 10}]
        tables: {indicators: igd}
    """)
    assert "Under constraints, NSGA-II follows the feasibility rule" in text
    assert "We added a Kriging model of each constraint to ParEGO, whose paper has no constraints." in text


def test_it_states_what_was_run_and_cites_that_alone():
    text = setup_of("""
        runs: 3
        population: 20
        budget: {evaluations: 100}
        algorithms: [{name: nsga2, variation: {name: sbx, crossover_index: 7}}, {name: moead, variation: de}]
        problems: [ZDT1, {name: DTLZ2, objectives: [3, 4]}]
        tables: {indicators: [igd, {name: hv, reference_point: 4}], versus: NSGA-II, correction: holm}
        """)
    for words in (
        r"We compare NSGA-II~\cite{deb2002nsga2} and MOEA/D~\cite{zhang2007moead}.",
        "3 independent runs on each problem (seeds 1 to 3)",
        "The budget of a run is 100 evaluations.",
        "crossover distribution index 7, mutation probability $1/D$",
        "children stop at the bounds",
        "population: 20 ($M$ = 2, 4), 15 ($M$ = 3)",
        "within the neighbourhood: 0.9; most replacements by one child: 2;",
        "DTLZ2 & 3 / 4 & 12 / 13",
        "IGD is the mean of $d$",
        "Its reference point is 4 in every objective.",
        "compared with NSGA-II by the two-sided Wilcoxon rank-sum test",
    ):
        assert words in text
    assert "penalty" not in text
    bib = Path("results/study/tex/references.bib").read_text(encoding="utf-8")
    assert set(re.findall(r"@\w+\{(\w+),", bib)) == cited_in(text)
    assert {"zitzler2000zdt", "deb2005dtlz", "li2009moeadde", "holm1979"} <= cited_in(text)
    assert not {"friedman1937", "vargha2000", "huband2006wfg"} & cited_in(text)


def test_every_default_is_spelled_out():
    config = f"runs: 1\nbudget: {{generations: 1}}\nproblems: ZDT1\nalgorithms: [{', '.join(ALGORITHMS)}]"
    text = setup_of(config)
    assert not re.search("null|None|otherwise|at bound|chance", text)
    assert "divisions: 45;" in text and "feasible members: 1/3;" in text
    assert "within the neighbourhood: 0.9; most replacements by one child: 2;" in text
    assert "MOHS/D are reconstructions from an outline" in text


def test_a_users_algorithm_is_not_credited_to_the_one_whose_name_it_has():
    write("m.py", RANDOM_SEARCH.replace("def search", "def nsga2"))
    config = (
        "runs: 2\nbudget: {generations: 2}\nproblems: sch\nalgorithms: {name: 'm.py:nsga2', label: NSGA-II}"
    )
    text = setup_of(config, runs=1)
    assert "We study NSGA-II. " in text
    assert "population: 10; pause: 0 " in text
    assert "This is a partial run, not the full study" in text


def test_runs_made_elsewhere_get_no_settings_that_we_do_not_know():
    imported(NEAR_AND_FAR, "{indicators: igd}")
    text = flat(Path("results/study/tex/setup.tex").read_text(encoding="utf-8"))
    assert "The runs of Near and Far were made elsewhere" in text
    assert not re.search("seed|made with|parameters|budget", text)


def test_it_follows_what_each_table_says_and_what_a_trial_leaves():
    write("far/1.txt", "0 9")
    config = """
        runs: 1
        population: 8
        budget: {evaluations: 16}
        algorithms: [{label: Far, fronts: "far/{run}.txt"}, MOEA/D]
        problems: ZDT1
        tables:
          - {indicators: [igd, gd], versus: Far}
          - {indicators: [{name: igd_rss, label: IGD}, {name: gd, label: Gap}], versus: MOEA/D}
        figures: attainment_difference
        """
    text = setup_of(config)
    for words in (
        "IGD (igd) is the mean",
        r"IGD (igd\_rss) is $(\sum",
        "GD or Gap is the mean",
        "compared with Far or MOEA/D, as each table says, by",
        "The budget of a run is 16 evaluations, but for Far not known.",
        "neighbourhood size: 8;",
        "Attainment",
    ):
        assert words in text
    assert "Attainment" not in setup_of(config, algorithms=["MOEA/D"])


def test_a_scale_is_stated_only_for_the_problems_that_the_indicator_scores():
    text = setup_of("""
        runs: 1
        budget: {generations: 1}
        algorithms: nsga2
        problems: [ZDT1, RE21]
        tables: [{indicators: igd, problems: ZDT1}, {indicators: {name: hv, normalize: true}, problems: RE21}]
        """)
    assert "authors give (RE21)" in text and "range (ZDT1)" not in text
