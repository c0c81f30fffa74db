"""Turn dataclasses into JSON's own types and back, guided by their annotations.

A field that is empty, as its default is, is left out. So a record that was stored before a field
was added still opens.
"""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import MISSING, fields, is_dataclass
from datetime import datetime
from enum import Enum
from functools import cache
from pathlib import Path
from types import NoneType, UnionType
from typing import Any, Union, get_args, get_origin, get_type_hints


def to_plain(value: Any) -> Any:
    if value is None or isinstance(value, (str, int, float)):
        return value
    if isinstance(value, (list, tuple)):
        return [to_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: to_plain(item) for key, item in value.items()}
    if isinstance(value, Path):
        return value.as_posix()
    if isinstance(value, datetime):
        return value.isoformat()
    if hasattr(value, "to_json"):
        return value.to_json()
    return {
        name: to_plain(item)
        for name, default in _defaults(type(value)).items()  # type: ignore[arg-type]
        if (item := getattr(value, name)) or item != default
    }


@cache
def _defaults(kind: Any) -> dict[str, Any]:
    return {
        each.name: each.default if each.default_factory is MISSING else each.default_factory()
        for each in fields(kind)
    }


def from_plain(kind: Any, data: Any) -> Any:
    """The value of type `kind` that `to_plain` turned into `data`.

    >>> from_plain(dict[str, tuple[Path, ...] | None], {"a": [], "b": None})
    {'a': (), 'b': None}
    """
    return _reader(kind)(data)


@cache
def _reader(kind: Any) -> Callable[[Any], Any]:
    origin, arguments = get_origin(kind), get_args(kind)
    if origin in (Union, UnionType) and len(arguments) == 2 and NoneType in arguments:
        read = _reader(next(each for each in arguments if each is not NoneType))
        return lambda data: None if data is None else read(data)
    if origin in (dict, Mapping):
        read = _reader(arguments[1])
        return lambda data: {key: read(item) for key, item in data.items()}
    if origin is tuple and ... not in arguments:
        return lambda data: tuple(map(from_plain, arguments, data))
    if origin in (list, tuple, Sequence):
        read, container = _reader(arguments[0]), list if origin is list else tuple
        return lambda data: container(map(read, data))
    if hasattr(kind, "from_json"):
        return kind.from_json  # type: ignore[no-any-return]
    if isinstance(kind, type) and is_dataclass(kind):
        hints = get_type_hints(kind)
        return lambda data: kind(**{k: _reader(hints[k])(v) for k, v in data.items() if k in hints})
    if hasattr(kind, "_fields"):
        hints = get_type_hints(kind)
        return lambda data: kind(*map(from_plain, hints.values(), data))
    if kind is datetime:
        return datetime.fromisoformat
    if kind is Path or (isinstance(kind, type) and issubclass(kind, Enum)):
        return kind  # type: ignore[no-any-return]
    return lambda data: data
