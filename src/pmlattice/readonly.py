"""What keeps a result from changing. Kernels trust what a result holds, and threads may share it."""

from types import MemberDescriptorType
from typing import Any, ClassVar, NoReturn, TypeVar

import numpy as np

T = TypeVar("T")
K = TypeVar("K")


class ReadOnly:
    """An attribute is set once, and never deleted. A `cached_property` still works."""

    __slots__ = ()
    _members: ClassVar[frozenset[str]]  # methods and properties: `hasattr` would compute a lazy one

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        cls._members = frozenset(
            name for name in dir(cls) if not isinstance(getattr(cls, name, None), MemberDescriptorType)
        )

    def __setattr__(self, name: str, value: object) -> None:
        if name in self._members or hasattr(self, name):
            self.__delattr__(name)
        object.__setattr__(self, name, value)

    def __delattr__(self, name: str) -> None:
        raise AttributeError(f"cannot change {name!r}: {type(self).__name__} is read-only")


def _refuse(self: object, *_: Any, **__: Any) -> NoReturn:
    raise TypeError(f"this {type(self).__mro__[1].__name__} is part of a read-only result: change a copy of it")


class ReadOnlyList(list[T]):
    """A slice or a copy is a plain list."""

    __slots__ = ()
    append = extend = insert = pop = remove = clear = sort = reverse = _refuse
    __setitem__ = __delitem__ = __iadd__ = __imul__ = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (self[:],)


class ReadOnlyDict(dict[K, T]):
    """A copy is a plain dict."""

    __slots__ = ()
    update = setdefault = pop = popitem = clear = __setitem__ = __delitem__ = __ior__ = _refuse

    def __reduce__(self) -> tuple[Any, ...]:
        return dict, (dict(self),)


def sealed(array: T) -> T:
    """A view of a NumPy array that cannot be written, not even after `setflags`."""
    return np.asarray(memoryview(array).toreadonly())  # type: ignore[arg-type, return-value]
