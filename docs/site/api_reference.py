"""A Sphinx extension that replaces each line `<!-- api: MODULE -->` by the reference of the module's names.

Sphinx's autodoc would read the docstrings as reStructuredText, and would spell out every `Matrix` as NumPy's
full type. Here the docstrings are read as Markdown, and the signatures are shown as the source has them.
"""

import ast
import inspect
import re
import textwrap
from functools import cached_property
from importlib import import_module
from typing import Any, get_args, get_origin

import numpy as np
from sphinx.application import Sphinx

# Only the engine uses these members. A name that the manual shows must keep working in later releases.
INTERNAL = {"compiled_function", "count_generation", "not_finite", "takes_single_points", "variable_types"}
PARAMETERS = re.compile(r"(?m)^(\w+(?:, \w+)*): ")


def describe_module(name: str) -> str:
    module = import_module(name)
    entries = [describe(each, getattr(module, each)) for each in module.__all__]
    return "\n".join([f"```{{py:module}} {name}\n```\n", *entries])


def describe(name: str, value: Any) -> str:
    if inspect.isclass(value):
        members = [describe_member(value, each) for each in vars(value) if not each.startswith("_")]
        return directive("class", name + signature(value), "\n".join([as_markdown(value), *members]))
    if inspect.isfunction(inspect.unwrap(value)) and not get_origin(value):
        return directive("function", name + signature(value), as_markdown(value))
    if get_origin(value):
        return directive("type", name, f"An alias of `{type_name(value)}`.")
    return directive("data", name, f"`{value!r}`")


def describe_member(owner: type, name: str) -> str:
    member = vars(owner)[name]
    if name in INTERNAL or not member.__doc__:
        return ""
    if isinstance(member, property | cached_property):
        return directive("property", name, as_markdown(member), depth=4)
    if isinstance(member, classmethod) or inspect.isfunction(member):
        kind = "classmethod" if isinstance(member, classmethod) else "method"
        return directive(kind, name + signature(getattr(owner, name)), as_markdown(member), depth=4)
    return ""


def directive(kind: str, head: str, body: str, depth: int = 5) -> str:
    fence = "`" * depth
    return f"{fence}{{py:{kind}}} {head}\n\n{body}\n{fence}\n"


def type_name(alias: Any) -> str:
    if get_origin(alias) is np.ndarray:
        [scalar] = get_args(get_args(alias)[1])
        return f"NDArray[np.{scalar.__name__}]"
    return re.sub(r"\b(?:[a-z]+\.)+", "", repr(alias))


def signature(value: Any) -> str:
    """Return the parameters of a function, a kernel or a class, with the annotations of its source."""
    source = inspect.unwrap(value)
    [node] = ast.parse(textwrap.dedent(inspect.getsource(source))).body
    if isinstance(node, ast.ClassDef):
        if "__init__" in [getattr(each, "name", None) for each in node.body]:
            return signature(value.__init__).removesuffix(" -> None")
        return f"({', '.join(field(each) for each in node.body if isinstance(each, ast.AnnAssign))})"

    arguments = node.args
    arguments.args = [each for each in arguments.args if each.arg not in ("self", "cls")]
    for defaults in (arguments.defaults, arguments.kw_defaults):
        for index, default in enumerate(defaults):
            if isinstance(default, ast.Name) and isinstance(
                source.__globals__[default.id], int | float | str
            ):
                defaults[index] = ast.Constant(source.__globals__[default.id])
    return f"({ast.unparse(arguments)}) -> {ast.unparse(node.returns)}"


def field(node: ast.AnnAssign) -> str:
    """Return a field of a dataclass or a named tuple as a parameter."""
    return re.sub(r"= field\(.*", "= ...", ast.unparse(node))


def as_markdown(value: Any) -> str:
    """Return the docstring, with its parameters as a list and its examples as code."""
    paragraphs = []
    for paragraph in inspect.getdoc(value).split("\n\n"):
        if paragraph.startswith(">>>"):
            paragraphs.append(f"```pycon\n{paragraph}\n```")
        elif PARAMETERS.match(paragraph):
            paragraphs.append(PARAMETERS.sub(r"- **\1**: ", paragraph))
        else:
            paragraphs.append(re.sub(r"^Returns\b", "**Returns**", paragraph))
    return "\n\n".join(paragraphs)


def fill_page(app: Sphinx, name: str, source: list[str]) -> None:
    source[0] = re.sub(r"(?m)^<!-- api: (\S+) -->$", lambda line: describe_module(line[1]), source[0])


def setup(app: Sphinx) -> None:
    app.connect("source-read", fill_page)
