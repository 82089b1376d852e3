"""Tables of features whose columns carry names, and the check of those names against a file's."""

from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, zip_longest
from pathlib import Path

import numpy as np
from numpy.typing import ArrayLike, NDArray

Floats = NDArray[np.float32]
Columns = dict[str, ArrayLike]  # each feature's name, and its value in every row
Row = dict[str, float]  # each feature's name, and its value in one row


class FeatureMismatchError(OSError):
    """A file of parameters was trained on other features than the code builds.

    It is an `OSError`, so that commands report it like any other file they cannot use.
    """


@dataclass(frozen=True, slots=True)
class FeatureTable:
    """A matrix with one named column for each feature."""

    names: tuple[str, ...]
    values: Floats  # row x feature

    @classmethod
    def of_columns(cls, *parts: Mapping[str, ArrayLike]) -> "FeatureTable":
        """Build a table from the columns of all parts, in their order."""
        columns = [column for part in parts for column in part.values()]
        return cls(tuple(chain(*parts)), np.array(columns, np.float32).T)

    @classmethod
    def of_rows(cls, rows: Iterable[Row]) -> "FeatureTable":
        """Build a table from one or more rows that have the same keys in the same order."""
        rows = iter(rows)
        first = next(rows)
        values = chain.from_iterable(map(dict.values, chain([first], rows)))
        return cls(tuple(first), np.fromiter(values, np.float32).reshape(-1, len(first)))

    @classmethod
    def joined(cls, *tables: "FeatureTable") -> "FeatureTable":
        """Put tables with the same rows side by side."""
        names = tuple(chain.from_iterable(table.names for table in tables))
        values = np.empty((len(tables[0].values), len(names)), np.float32)
        return cls(names, np.concatenate([table.values for table in tables], axis=1, out=values))

    def columns(self) -> dict[str, Floats]:
        """Return each column under its name."""
        return dict(zip(self.names, self.values.T, strict=True))


def prefixed(prefix: str, columns: Mapping[str, ArrayLike]) -> Columns:
    """Return the columns with a prefix before each name, as in "plural: count"."""
    return {f"{prefix}: {name}": column for name, column in columns.items()}


def check_names(file: Path, stored: Sequence[str], built: Sequence[str]) -> None:
    """Raise `FeatureMismatchError` unless a file names the features that the code builds."""
    for number, (old, new) in enumerate(zip_longest(stored, built), start=1):
        if old != new:
            in_file, in_code = ("missing" if name is None else repr(name) for name in (old, new))
            raise FeatureMismatchError(
                f"{file} does not fit this code: feature {number} is {in_file} in the file, "
                f"but {in_code} in the code. Reinstall wortwerk, or train the file again."
            )
