"""Importing held texts so that each user's file has its own modules, whatever another's are called."""

import builtins
import importlib.machinery
import importlib.util
import sys
import weakref
from collections.abc import Mapping
from functools import lru_cache
from types import CodeType, ModuleType
from typing import Any

from moebench.catalog.sources import Source

_private: "weakref.WeakSet[ModuleType]" = weakref.WeakSet()


class PrivateModules:
    """One import of a user's files. An `import` statement in them, whenever it runs, finds these modules.

    Each is also entered in `sys.modules` as it is imported, where pickle and dataclasses look for it.
    """

    def __init__(self, files: Mapping[str, Source]) -> None:
        self._files = files
        self._modules: dict[str, ModuleType] = {}
        self._displaced: dict[str, ModuleType] = {}
        self._builtins = vars(builtins) | {"__import__": self._import}

    def module(self, name: str) -> ModuleType:
        if name not in self._files:
            raise ModuleNotFoundError(f"No module named {name!r}", name=name)
        package, _, own_name = name.rpartition(".")
        parent = self.module(package) if package else None
        if name not in self._modules:
            self._execute(name)
            if parent:
                setattr(parent, own_name, self._modules[name])
        self._publish(name)
        return self._modules[name]

    def withdraw(self) -> None:
        """Leave `sys.modules` as it was."""
        for name, module in self._modules.items():
            if sys.modules.get(name) is module:
                del sys.modules[name]
        sys.modules.update(
            {name: module for name, module in self._displaced.items() if name not in sys.modules}
        )

    def _execute(self, name: str) -> None:
        source = self._files[name]
        spec = importlib.machinery.ModuleSpec(name, None, origin=source.path, is_package=source.is_package)
        spec.has_location = True
        self._modules[name] = module = importlib.util.module_from_spec(spec)
        vars(module)["__builtins__"] = self._builtins
        _private.add(module)
        self._publish(name)
        try:
            exec(_compiled(source), vars(module))
        except BaseException:
            del self._modules[name], sys.modules[name]
            raise

    def _publish(self, name: str) -> None:
        other = sys.modules.get(name)
        if other and other not in _private:
            self._displaced.setdefault(name, other)  # the caller's own, and not another user's file
        sys.modules[name] = self._modules[name]

    def _import(
        self, name: str, globals: Any = None, locals: Any = None, fromlist: Any = (), level: int = 0
    ) -> ModuleType:
        full = importlib.util.resolve_name("." * level + name, globals["__package__"]) if level else name
        top = full.partition(".")[0]
        if top not in self._files:
            return builtins.__import__(name, globals, locals, fromlist, level)
        module = self.module(full)
        for item in fromlist or ():
            if f"{full}.{item}" in self._files and not hasattr(module, item):
                self.module(f"{full}.{item}")
        return module if fromlist else self._modules[top]


@lru_cache(maxsize=256)
def _compiled(source: Source) -> CodeType:
    return compile(source.text, source.path, "exec", dont_inherit=True)
