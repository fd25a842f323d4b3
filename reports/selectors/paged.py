from collections.abc import Callable, Iterator
from dataclasses import dataclass
from typing import Generic, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Paged(Generic[T]):
    """A long list, of which only the slice that is asked for is made. A paginator takes it."""

    length: int
    make: Callable[[slice], list[T]]

    def __len__(self) -> int:
        return self.length

    def __getitem__(self, part: slice) -> list[T]:
        return self.make(slice(*part.indices(self.length)))

    def __iter__(self) -> Iterator[T]:
        return iter(self[:])
