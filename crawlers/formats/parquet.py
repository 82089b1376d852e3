"""Documents from a Parquet table, one for each row, read with pyarrow."""

from collections.abc import Iterator

from ..document import Document
from .archives import BLOCK_BYTES
from .content import Content
from .libraries import library_errors
from .records import Record, record_documents

_BATCH_ROWS = 16  # few, since a small file may repeat one huge value


def read(content: Content) -> Iterator[Document]:
    return record_documents(content, _records(content))


def _records(content: Content) -> Iterator[Record]:
    with library_errors("Parquet"):
        from pyarrow import parquet

        table = parquet.ParquetFile(content.file, buffer_size=BLOCK_BYTES, pre_buffer=False)
        groups = map(table.metadata.row_group, range(table.num_row_groups))
        stated = sum(group.total_byte_size for group in groups)
        content.growth.add(stated)
        number = 0
        for batch in table.iter_batches(_BATCH_ROWS, use_threads=False):
            content.growth.add(max(0, batch.nbytes - stated))
            stated = max(0, stated - batch.nbytes)
            for row in batch.to_pylist():
                number += 1
                yield Record(row, number, batch.nbytes // len(batch))
