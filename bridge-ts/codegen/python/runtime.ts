/** The part of every generated module that loads and saves JSON. It needs Python 3.9 and no package. */
export const PYTHON_RUNTIME = String.raw`from __future__ import annotations

import enum
import re
from dataclasses import dataclass
from typing import Any, Callable, Iterable, NamedTuple, Optional, TypeVar, Union

_T = TypeVar("_T")

#: Put a function here, under the name in #[validate(func = ...)], to check that field as it is loaded and saved.
validators: dict[str, Callable[[Any], bool]] = {}


class JsonError(ValueError):
    """A value that does not fit its type. Its path says where, such as ".items[2].health"."""

    def __init__(self, problem: str, path: str = "") -> None:
        super().__init__(f"{path.lstrip('.')}: {problem}" if path else problem)
        self.problem = problem
        self.path = path


class _Codec(NamedTuple):
    load: Callable[[Any], Any]
    save: Callable[[Any], Any]


_codecs: dict[str, _Codec] = {}


class _Json:
    @classmethod
    def from_json(cls: type[_T], json: Any) -> _T:
        """Takes what json.loads gives."""
        value = _codec_of(cls).load(json)
        return value if isinstance(value, cls) else _fail(cls.__name__, json)

    def to_json(self) -> Any:
        """Gives what json.dumps takes."""
        return _codec_of(type(self)).save(self)


def _codec_of(cls: type) -> _Codec:
    return next(_codecs[base.__name__] for base in cls.__mro__ if base.__module__ == __name__ and base.__name__ in _codecs)


def _fail(expected: str, found: Any) -> Any:
    raise JsonError(f"expected {expected}, found {'nothing' if found is None else repr(found)[:60]}")


def _under(step: str, convert: Callable[[Any], Any], value: Any) -> Any:
    try:
        return convert(value)
    except JsonError as error:
        raise JsonError(error.problem, step + error.path) from None


def _expect(kind: Any, expected: str, found: Any, length: Optional[int] = None) -> Any:
    if not isinstance(found, kind):
        _fail(expected, found)
    return found if length is None or len(found) == length else _fail(f"{expected} of {length}", found)


def _find(keys: Iterable[str], name: Any) -> Any:
    def loose(text: Any) -> str:
        return re.sub(r"[\s_.-]", "", str(text)).lower()

    keys = list(keys)
    return name if name in keys else next((key for key in keys if loose(key) == loose(name)), None)


def _same(check: Callable[[Any], Any]) -> _Codec:
    return _Codec(check, check)


def _integer(low: int, high: int, save: Callable[[int], Any] = int) -> _Codec:
    def check(found: Any) -> Any:
        value = int(found) if isinstance(found, str) and re.fullmatch("-?[0-9]{1,100}", found) else found
        fits = isinstance(value, int) and not isinstance(value, bool) and low <= value <= high
        return value if fits else _fail(f"an integer from {low} to {high}", found)

    return _Codec(check, lambda value: save(check(value)))


def _matching(pattern: str, expected: str, found: Any) -> Any:
    return found if isinstance(found, str) and re.fullmatch(pattern, found) else _fail(expected, found)


_bool = _same(lambda found: _expect(bool, "true or false", found))
_text = _same(lambda found: _expect(str, "text", found))
_account = _same(
    lambda found: _matching("0x[0-9a-fA-F]{40}|0x[0-9a-fA-F]{64}|[1-9A-HJ-NP-Za-km-z]{46,50}", "an address", found)
)


def _bytes(length: Optional[int] = None) -> _Codec:
    def load(json: Any) -> Any:
        if isinstance(json, list):
            return bytes(_list(_integer(0, 255), length).load(json))
        digits = _matching("0x(?:[0-9a-fA-F]{2})*", "0x and hex digits", json)[2:]
        return _expect(bytes, "bytes", bytes.fromhex(digits), length)

    return _Codec(load, lambda value: "0x" + _expect((bytes, bytearray), "bytes", value, length).hex())


def _list(item: _Codec, length: Optional[int] = None) -> _Codec:
    def each(convert: Callable[[Any], Any], found: Any) -> Any:
        items = _expect((list, tuple), "a list", found, length)
        return [_under(f"[{at}]", convert, value) for at, value in enumerate(items)]

    return _Codec(lambda json: each(item.load, json), lambda value: each(item.save, value))


def _tuple(*items: _Codec) -> _Codec:
    def each(way: int, found: Any) -> Any:
        values = _expect((list, tuple), "a list", found, len(items))
        return [_under(f"[{at}]", items[at][way], value) for at, value in enumerate(values)]

    return _Codec(lambda json: tuple(each(0, json)), lambda value: each(1, value))


def _option(inner: _Codec) -> _Codec:
    return _Codec(
        lambda json: None if json is None else inner.load(json),
        lambda value: None if value is None else inner.save(value),
    )


def _some(inner: _Codec) -> _Codec:
    return _Codec(
        lambda json: (inner.load(_expect(dict, "an object", json).get("Some")),),
        lambda value: {"Some": inner.save(_expect(tuple, "a tuple", value, 1)[0])},
    )


def _map(key: _Codec, item: _Codec) -> _Codec:
    def each(way: int, found: Any) -> Any:
        entries = _expect(dict, "an object", found).items()
        return [(_under(f".{name}", key[way], name), _under(f".{name}", item[way], value)) for name, value in entries]

    return _Codec(lambda json: dict(each(0, json)), lambda value: {str(name): json for name, json in each(1, value)})


def _named(name: str) -> _Codec:
    return _Codec(lambda json: _codecs[name].load(json), lambda value: _codecs[name].save(value))


def _bounded(inner: _Codec, most: int) -> _Codec:
    def check(value: Any) -> Any:
        return _fail(f"at most {most} items", len(value)) if hasattr(value, "__len__") and len(value) > most else value

    return _Codec(lambda json: check(inner.load(json)), lambda value: inner.save(check(value)))


def _validated(inner: _Codec, name: str) -> _Codec:
    def check(value: Any) -> Any:
        if name in validators and not validators[name](value):
            raise JsonError(f"{name} refused the value")
        return value

    return _Codec(lambda json: check(inner.load(json)), lambda value: inner.save(check(value)))


def _record(cls: Any, fields: dict[str, _Codec], metadata: Iterable[str] = ()) -> _Codec:
    """The fields are in the order of the class's own."""

    def load(json: Any) -> Any:
        source = _expect(dict, "an object", json)
        others = [key for key in source if key not in fields]
        found = {name: source.get(name if name in source else _find(others, name)) for name in fields}
        return cls(*(convert(name, 0, value) for name, value in found.items()))

    def convert(name: str, way: int, value: Any) -> Any:
        return None if value is None and name in metadata else _under(f".{name}", fields[name][way], value)

    def save(value: Any) -> Any:
        saved = {name: convert(name, 1, item) for name, item in zip(fields, _values(cls, value))}
        return {name: json for name, json in saved.items() if json is not None or name not in metadata}

    return _Codec(load, save)


def _unnamed(cls: Any, *items: _Codec) -> _Codec:
    if len(items) == 1:
        return _Codec(lambda json: cls(items[0].load(json)), lambda value: items[0].save(*_values(cls, value)))
    whole = _tuple(*items)
    return _Codec(lambda json: cls(*whole.load(json)), lambda value: whole.save(_values(cls, value)))


def _values(cls: Any, value: Any) -> Any:
    return [getattr(_expect(cls, cls.__name__, value), name) for name in cls.__dataclass_fields__]


def _names(cls: Any, *names: str) -> _Codec:
    by_name = dict(zip(names, cls))
    by_member = dict(zip(cls, names))
    return _Codec(
        lambda json: by_name[_find(names, _text.load(json)) or _fail(" or ".join(names), json)],
        lambda value: by_member[_expect(cls, cls.__name__, value)],
    )


def _choice(variants: dict[str, tuple[Any, Optional[_Codec]]]) -> _Codec:
    def load(json: Any) -> Any:
        ((written, content),) = [(json, None)] if isinstance(json, str) else _expect(dict, "an object", json, 1).items()
        name = _find(variants, written) or _fail(" or ".join(variants), written)
        cls, codec = variants[name]
        return _under(f".{name}", codec.load, content) if codec else cls()

    def save(value: Any) -> Any:
        for name, (cls, codec) in variants.items():
            if isinstance(value, cls):
                return {name: _under(f".{name}", codec.save, value)} if codec else name
        return _fail(" or ".join(variants), value)

    return _Codec(load, save)`;
