"""Finds a script's models and behaviours, and the mistakes that a C++ compiler would have."""

import ast
import collections
import contextlib
import difflib
import inspect
import re
import textwrap
import warnings
from collections.abc import Iterator
from types import ModuleType
from typing import Any

from ._inputs import defaults_in_use
from ._seeds import reseed
from .behaviours import AdviceBehaviour, Behaviour, Membership, ServiceBehaviour
from .model import TrustModel
from .records import Advisory, InputError

BASES = (TrustModel, ServiceBehaviour, AdviceBehaviour)
SETTING_TYPES = (bool, int, float, str)
SET_BY_THE_SIMULATOR = {"get_own_id", "get_membership", "join", "draw_own", "draw_shared"}


def _words(camel_case: str) -> list[str]:
    return re.sub("(?<=[a-z0-9])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])", "_", camel_case) \
        .lower().split("_")


def _method_names(base: type) -> list[str]:
    return [name for name, _ in inspect.getmembers(base, inspect.isfunction) if name[0] != "_"]


class Plugin:
    """One class of a script."""

    def __init__(self, cls: type) -> None:
        self.cls = cls
        self.base = next(base for base in BASES if issubclass(cls, base))
        self.name = vars(cls).get("name", "-".join(_words(cls.__name__)))
        if not isinstance(self.name, str) or not re.fullmatch(r"\w[\w.-]*", self.name, re.ASCII):
            raise InputError(f"{cls.__name__}'s name must be text of letters, digits and hyphens,"
                             f" not {self.name!r}")
        self.description = (cls.__doc__ or "").strip().partition("\n")[0]
        # By ns-3's name for each: the name in __init__, and the default.
        self.settings = {"".join(word[:1].upper() + word[1:] for word in name.split("_")):
                         (name, default) for name, default in self._defaults()}
        self._warn_of_stray_methods()
        self._warn_of_shared_state()
        self._warn_of_no_return()

    def _defaults(self) -> Iterator[tuple[str, Any]]:
        for name, parameter in inspect.signature(self.cls).parameters.items():
            default = parameter.default
            if parameter.kind in (parameter.VAR_POSITIONAL, parameter.VAR_KEYWORD):
                continue
            if default is parameter.empty:
                raise InputError(f"{self.cls.__name__}.__init__ needs a default for {name}")
            if parameter.annotation in (float, "float") and type(default) is int:
                yield name, float(default)
            elif kind := next((each for each in SETTING_TYPES if isinstance(default, each)), None):
                yield name, kind(default)

    def _own_attributes(self) -> dict[str, Any]:
        return {name: value for owner in reversed(self.cls.__mro__)
                if not issubclass(self.base, owner) for name, value in vars(owner).items()
                if not name.startswith("__")}

    def _warn_of_stray_methods(self) -> None:
        own = self._own_attributes()
        if "get_wrapped_lie" in own:
            raise InputError(f"{self.cls.__name__}.get_wrapped_lie: only a behaviour in C++ can"
                             " wrap another, as in sybil[Lie=NAME]")
        unwritten = set(_method_names(self.base)) - own.keys() - SET_BY_THE_SIMULATOR
        for name, value in own.items():
            if name[0] == "_" or not callable(value) or hasattr(self.base, name):
                continue
            for meant in difflib.get_close_matches("_".join(_words(name)), unwritten, 1, 0.84):
                warnings.warn(f"the simulator never calls {self.cls.__name__}.{name}; it would"
                              f" call {meant}", Advisory)

    def _warn_of_shared_state(self) -> None:
        defaults = {name: each.default
                    for name, each in inspect.signature(self.cls).parameters.items()}
        for name, value in (self._own_attributes() | defaults).items():
            if isinstance(value, (dict, list, set, collections.deque)) and not value:
                warnings.warn(f"all peers share {self.cls.__name__}'s {name}, so they would learn"
                              " from each other with no packet; make it anew in __init__", Advisory)

    def _warn_of_no_return(self) -> None:
        if self.base is AdviceBehaviour:
            with contextlib.suppress(OSError, TypeError, SyntaxError):  # It has no source.
                tree = ast.parse(textwrap.dedent(inspect.getsource(getattr(self.cls, "distort"))))
                if not any(isinstance(node, (ast.Return, ast.Lambda)) for node in ast.walk(tree)):
                    warnings.warn(f"{self.cls.__name__}.distort has no return, so such a peer"
                                  " never speaks", Advisory)

    def create(self, settings: dict[str, Any]) -> Any:
        reseed(self.cls.__name__)
        Behaviour._membership = None  # Until it joins.
        defaults_in_use.update(value for name, value in settings.items()
                               if isinstance(value, str) and value == self.settings[name][1])
        return self.cls(**{self.settings[name][0]: value for name, value in settings.items()})

    def bind(self, instance: Any) -> dict[str, Any]:
        """The methods that the simulator calls, but for those that keep their defaults."""
        def join(membership: Membership) -> None:
            reseed(f"{self.cls.__name__}.join")
            instance.join(membership)

        bound = {name: join if name == "join" else getattr(instance, name)
                 for name in _method_names(self.base)}
        return {name: method for name, method in bound.items() if name in ("join", "set_own_id")
                or getattr(method, "__func__", None) is not getattr(self.base, name)}


def list_numbers(instance: Any) -> str:
    """The numbers that it holds, by which a change of state is seen."""
    return repr([value for value in vars(instance).values() if isinstance(value, (int, float))])


def find_plugins(script: ModuleType) -> list[Plugin]:
    """A class is left out if its name starts with "_", or if it is only a base for others."""
    classes = list(dict.fromkeys(
        each for each in vars(script).values() if isinstance(each, type) and issubclass(each, BASES)
        and each.__module__ == script.__name__ and each.__name__[0] != "_"))
    for cls in classes:
        if inspect.isabstract(cls) and not cls.__subclasses__():
            missing = ", ".join(sorted(cls.__abstractmethods__))
            raise InputError(f"{cls.__name__} lacks the method {missing}")
    if plugins := [Plugin(cls) for cls in classes if not inspect.isabstract(cls)]:
        return plugins
    raise InputError("it defines no class that derives from ns3_trust's TrustModel,"
                     " ServiceBehaviour or AdviceBehaviour")
