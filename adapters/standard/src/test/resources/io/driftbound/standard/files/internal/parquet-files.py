"""Writes the Parquet files beside it with PyArrow: python parquet-files.py"""

from datetime import date, datetime
from decimal import Decimal

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

ROWS = range(1000)
rows = pa.table(
    {
        "n": pa.array(ROWS, pa.int64()),
        "x": [None if i % 7 == 0 else i % 10 / 4 for i in ROWS],
        "g": [None if i % 11 == 0 else ["Zürich", "Bern", "NA"][i % 3] for i in ROWS],
    },
    pa.schema([pa.field("n", pa.int64(), nullable=False), ("x", pa.float64()), ("g", pa.string())]),
)
DELTAS = {"n": "DELTA_BINARY_PACKED", "x": "BYTE_STREAM_SPLIT", "g": "DELTA_BYTE_ARRAY"}
for codec, version, encodings in [
    ("snappy", "1.0", None),
    ("gzip", "1.0", None),
    ("brotli", "2.0", None),
    ("zstd", "2.0", DELTAS),
    ("lz4", "1.0", DELTAS),
]:
    pq.write_table(
        rows,
        f"{codec}.parquet",
        compression=codec,
        data_page_version=version,
        use_dictionary=encodings is None,
        column_encoding=encodings,
        row_group_size=700,
        data_page_size=100,
        write_batch_size=300,
        write_page_checksum=True,
        write_statistics=False,
        store_schema=False,
    )

moments = [datetime(1969, 12, 31, 18, 30), datetime(2021, 4, 1), None]
money = [Decimal("-12.50"), Decimal("0.01"), None]
kinds = pa.table(
    {
        "nested": [{"a": 1, "b": [2]}, None, None],
        "truth": [True, False, None],
        "small": pa.array([-1, 2, None], pa.int8()),
        "unsigned": pa.array([2**32 - 1, 2, None], pa.uint32()),
        "huge": pa.array([2**63, 2, None], pa.uint64()),
        "half": pa.array(np.array([-1.5, 2**-24, np.nan], np.float16)),
        "single": pa.array([0.25, float("inf"), float("nan")], pa.float32()),
        "money": pa.array(money, pa.decimal128(6, 2)),
        "fortune": pa.array(money, pa.decimal128(30, 2)),
        "day": [date(1969, 12, 31), date(2021, 4, 1), None],
        "millis": pa.array(moments, pa.timestamp("ms")),
        "nanos": pa.array(moments, pa.timestamp("ns", "UTC")),
        "text": ["a", "", None],
        "nothing": pa.nulls(3),
    }
)
PLAIN = {"compression": "none", "write_statistics": False, "store_schema": False}
pq.write_table(kinds, "kinds.parquet", store_decimal_as_integer=True, **PLAIN)
pq.write_table(
    kinds.select(["nanos"]), "int96.parquet", use_deprecated_int96_timestamps=True, **PLAIN
)
