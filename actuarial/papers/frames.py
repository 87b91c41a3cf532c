"""Tables as pandas frames. Importing pandas is slow, so it waits for the first table."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any, TypeAlias

if TYPE_CHECKING:
    import pandas as pd

Frame: TypeAlias = "pd.DataFrame"


def frame(columns: Mapping[str, Any], rows: Iterable[Any] | None = None, name: str = "") -> Frame:
    """A table of `columns`, whose `rows` have labels under the heading `name`, or else numbers."""
    import pandas as pd

    return pd.DataFrame(columns, None if rows is None else pd.Index(rows, name=name))
