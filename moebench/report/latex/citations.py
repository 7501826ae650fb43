"""What to cite for each thing that is built in. The keys are those of references.bib."""

import re
from collections.abc import Collection
from importlib.resources import files

from moebench.problems import SUITES

ALGORITHM_SOURCES = {
    "amobh": "wu2017amobh",
    "mbsod": "dai2019mbsod",
    "hmpbbo": "wang2017hmpbbo",
    "mabbo": "feng2017mabbo",
    "moipso": "sun2019moipso",
    "nsga2": "deb2002nsga2",
    "nsga3": "deb2014nsga3",
    "spea2": "zitzler2001spea2",
    "pesa2": "corne2001pesa2",
    "moead": "zhang2007moead",
    "moead_de": "li2009moeadde",
    "moead_pbi": "zhang2007moead",
    "cmoead": "jain2014constraints",
    "mopso": "coello2004mopso",
    "grea": "yang2013grea",
    "hype": "bader2011hype",
    "rmmeda": "zhang2008rmmeda",
    "rvea": "cheng2016rvea",
    "smsemoa": "beume2007smsemoa",
    "ibea": "zitzler2004ibea",
    "agemoea2": "panichella2022agemoea",
    "smpso": "nebro2009smpso",
    "gde3": "kukkonen2005gde",
    "moeadd": "li2015moeadd",
    "knea": "zhang2015knea",
    "moead_dra": "zhang2009moeaddra",
    "armoea": "tian2018armoea",
    "ccmo": "tian2021ccmo",
    "ctaea": "li2019ctaea",
    "pps": "fan2019pps",
    "random": "",  # it has no paper
    "bbo_complex": "du2013bbocomplex",
    "bbmo": "ma2012bbmo",
    "motlbo": "zou2013motlbo",
    "hmoea": "tang2013hmoea",
    "mbso_c": "shi2013mbso",
    "mbso_de": "guo2015mbsode",
    "mohsd": "doush2019mohsd",
    "yarpiz_nsga2": "deb2002nsga2,kalami2015yarpiz",
    "yarpiz_spea2": "zitzler2001spea2,kalami2015yarpiz",
    "yarpiz_pesa2": "corne2001pesa2,kalami2015yarpiz",
    "yarpiz_moead": "zhang2007moead,kalami2015yarpiz",
    "yarpiz_nsga2_2010": "deb2002nsga2,kalami2015yarpiz",
    "yarpiz_mopso_2011": "coello2004mopso,kalami2015yarpiz",
}

_SUITE_SOURCES = {
    "ZDT": "zitzler2000zdt",
    "DTLZ": "deb2005dtlz",
    "UF": "zhang2009uf",
    "WFG": "huband2006wfg",
    "MaF": "cheng2017maf",
    "RE": "tanabe2020re",
    "MW": "ma2019mw",
    "C-DTLZ": "jain2014constraints",
    "DAS-CMOP": "fan2020dascmop",
    "LIR-CMOP": "fan2019lircmop",
}
PROBLEM_SOURCES = {name: _SUITE_SOURCES[word] for word, suite in SUITES.items() for name in suite} | {
    **dict.fromkeys(["idtlz1", "idtlz2"], "jain2014constraints"),
    **dict.fromkeys(["sdtlz1", "sdtlz2", "sdtlz3", "cdtlz2"], "deb2014nsga3"),
    "sch": "schaffer1985vega",
    "fon": "fonseca1998fon",
    "kur": "kursawe1991kur",
    "bnh": "binh1997mobes",
    "srn": "srinivas1994nsga",
    "tnk": "tanaka1995ga",
    "osy": "osyczka1995osy",
    "knapsack": "zitzler1999spea",
    "tsp": "paquete2004tsp",
}

INDICATOR_SOURCES = {
    "gd": "veldhuizen1998gd",
    "gd_rss": "veldhuizen1998gd",
    "igd": "coello2004igd",
    "igd_rss": "coello2004igd",
    "gd_std": "feng2017mabbo",
    "igd_plus": "ishibuchi2015igdplus",
    "epsilon": "zitzler2003assessment",
    "hv": "zitzler1999spea",
    "spacing": "schott1995spacing",
    "spacing_euclidean": "schott1995spacing,wu2017amobh",
    "spread": "deb2002nsga2",
    "dw": "sun2019moipso",
    "m3": "zitzler2000zdt",
    "error_ratio": "veldhuizen1999thesis",
    "coverage": "zitzler1999spea",
}


def cite(keys: str | None) -> str:
    return rf"~\cite{{{keys}}}" if keys else ""


def cited_in(latex: str) -> set[str]:
    return {key for keys in re.findall(r"\\cite\{([^}]*)\}", latex) for key in keys.split(",")}


def references() -> dict[str, str]:
    """Every entry, by its key."""
    text = files("moebench.report.latex").joinpath("references.bib").read_text(encoding="utf-8")
    return {entry[1]: entry[0] for entry in re.finditer(r"(?ms)^@\w+\{(\w+),$.*?^\}$", text)}


def bibliography(keys: Collection[str]) -> str:
    entries = references()
    return "\n".join(f"{entries[key]}\n" for key in sorted(keys))
