"""A cache with a limit in bytes."""

from collections.abc import Hashable
from typing import Generic, TypeVar

from compositor.support.forks import fork_safe_lock

K = TypeVar("K", bound=Hashable)
V = TypeVar("V")

MIB = 1 << 20
_BYTES_PER_ENTRY = 200  # the key, the table's slot and the value's header


class Cache(Generic[K, V]):
    """Keeps the values used lately, within `limit` bytes. Threads may share it.

    There are two generations, and the older is dropped whole when the newer is half the limit. That
    is nearly least-recently-used, and a hit costs one dict lookup. None cannot be stored.
    """

    __slots__ = ("_lock", "_new", "_new_bytes", "_old", "_old_bytes", "limit")

    def __init__(self, limit: int) -> None:
        self.limit = limit
        self._lock = fork_safe_lock()
        self.clear()

    def clear(self) -> None:
        self._new: dict[K, tuple[V, int]] = {}
        self._old: dict[K, tuple[V, int]] = {}
        self._new_bytes = self._old_bytes = 0

    @property
    def size(self) -> int:
        return self._new_bytes + self._old_bytes

    def get(self, key: K) -> V | None:
        found = self._new.get(key)
        if found is not None:
            return found[0]
        found = self._old.get(key)
        return None if found is None else self.put(key, *found)

    def put(self, key: K, value: V, size: int = 0) -> V:
        """Keep `value`, which holds `size` bytes, and return it. One over half the limit is not kept."""
        cost = size + _BYTES_PER_ENTRY
        if cost * 2 <= self.limit:
            with self._lock:
                if (self._new_bytes + cost) * 2 > self.limit:
                    self._old, self._old_bytes = self._new, self._new_bytes
                    self._new, self._new_bytes = {}, 0
                self._new_bytes += cost
                self._new[key] = (value, size)
        return value
