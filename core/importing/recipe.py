"""How a file is to be read. The page and the command fill in the same recipe."""

from dataclasses import dataclass, field
from typing import Any, Literal, NamedTuple, Self

from core.files.base import Cell
from core.files.values import read_text
from core.text import fold

Test = Literal["=", "!=", "~", "!~"]


class RowFilter(NamedTuple):
    """`=` asks for one of the words and `~` for text that holds one, ignoring case and accents. `!` negates."""

    title: str
    test: Test
    words: str  # with | between them

    def passes(self, cell: Cell) -> bool:
        text, words = fold(read_text(cell)), [word.strip() for word in fold(self.words).split("|")]
        return (any(word in text for word in words) if "~" in self.test else text in words) != ("!" in self.test)


@dataclass(frozen=True)
class Recipe:
    # The file's titles for each column. Several are joined by a space. The other titles are matched by their names.
    columns: dict[str, list[str]] = field(default_factory=dict)
    ignored: list[str] = field(default_factory=list)
    # For a column that the file lacks, and for its empty cells.
    constants: dict[str, str] = field(default_factory=dict)
    filters: list[RowFilter] = field(default_factory=list)

    create: list[str] = field(default_factory=list)  # the kinds whose unknown codes are created
    retire: bool = False  # The file is all there is of a new machine, so it is retired after its last row.
    drop_identical: bool = False
    empty_bad_cells: bool = False
    skip_bad_rows: bool = False

    sheet: str = ""
    encoding: str = ""
    date_order: str = ""
    decimal_mark: str = ""

    @classmethod
    def from_json(cls, stored: dict[str, Any]) -> Self:
        return cls(**stored | {"filters": [RowFilter(*one) for one in stored.get("filters", [])]})
