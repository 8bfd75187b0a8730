package io.driftbound.standard.parquet.internal;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.text.Normalizer;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReaderImpl;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ConvertedType;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.LogicalType;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.TimeUnit;
import org.apache.parquet.format.Type;
import org.apache.parquet.io.api.PrimitiveConverter;
import org.apache.parquet.schema.PrimitiveType;
import org.apache.parquet.schema.Types;

/**
 * A column at the top of a file's schema. Old writers say what its values mean by a converted type,
 * and new ones by a logical type.
 *
 * @param leaf its place among the chunks in each group of rows
 */
record Field(SchemaElement element, int leaf) {
  private static final long JULIAN_EPOCH = 2_440_588;
  private static final long NANOS = 1_000_000_000;

  String name() {
    return Normalizer.normalize(element.getName(), Normalizer.Form.NFC);
  }

  /** Whether it has at most one value in each row. */
  boolean isFlat() {
    return element.getNum_children() == 0
        && element.getRepetition_type() != FieldRepetitionType.REPEATED;
  }

  /** Adds the cells in some pages to a column. */
  void read(PageReader pages, Column column) {
    int present = element.getRepetition_type() == FieldRepetitionType.OPTIONAL ? 1 : 0;
    PrimitiveType type =
        Types.optional(
                element.getType() == Type.BYTE_ARRAY
                    ? PrimitiveType.PrimitiveTypeName.BINARY
                    : PrimitiveType.PrimitiveTypeName.valueOf(element.getType().name()))
            .length(element.getType_length())
            .named(name());
    ColumnReader reader =
        new ColumnReaderImpl(
            new ColumnDescriptor(new String[] {name()}, type, 0, present),
            pages,
            new PrimitiveConverter() {},
            null);
    Consumer<ColumnReader> cell = cell(column);
    for (long left = pages.getTotalValueCount(); left > 0; left--) {
      if (reader.getCurrentDefinitionLevel() < present) {
        column.addMissing();
      } else {
        cell.accept(reader);
      }
      reader.consume();
    }
  }

  private Consumer<ColumnReader> cell(Column column) {
    return switch (element.getType()) {
      case BOOLEAN -> reader -> column.add(reader.getBoolean() ? "TRUE" : "FALSE");
      case FLOAT -> reader -> column.add(reader.getFloat());
      case DOUBLE -> reader -> column.add(reader.getDouble());
      case INT32 ->
          isUnsigned()
              ? reader -> column.add((double) Integer.toUnsignedLong(reader.getInteger()))
              : reader -> whole(reader.getInteger(), column);
      case INT64 -> reader -> whole(reader.getLong(), column);
      case INT96 -> reader -> column.add(julian(reader.getBinary().toByteBuffer()));
      case BYTE_ARRAY, FIXED_LEN_BYTE_ARRAY ->
          reader -> bytes(reader.getBinary().getBytes(), column);
    };
  }

  private boolean is(Predicate<LogicalType> logical, ConvertedType... converted) {
    return element.isSetLogicalType()
        ? logical.test(element.getLogicalType())
        : Arrays.asList(converted).contains(element.getConverted_type());
  }

  private boolean isUnsigned() {
    return is(
        type -> type.isSetINTEGER() && !type.getINTEGER().isIsSigned(),
        ConvertedType.UINT_32,
        ConvertedType.UINT_64);
  }

  private boolean isDecimal() {
    return is(LogicalType::isSetDECIMAL, ConvertedType.DECIMAL);
  }

  private double decimal(BigInteger unscaled) {
    int scale =
        element.isSetLogicalType()
            ? element.getLogicalType().getDECIMAL().getScale()
            : element.getScale();
    return new BigDecimal(unscaled, scale).doubleValue();
  }

  private void whole(long value, Column column) {
    if (isDecimal()) {
      column.add(decimal(BigInteger.valueOf(value)));
    } else if (is(LogicalType::isSetDATE, ConvertedType.DATE)) {
      column.add(LocalDate.ofEpochDay(value).toString());
    } else if (is(
        LogicalType::isSetTIMESTAMP,
        ConvertedType.TIMESTAMP_MILLIS,
        ConvertedType.TIMESTAMP_MICROS)) {
      long ticks = ticksPerSecond();
      column.add(
          moment(Math.floorDiv(value, ticks), Math.floorMod(value, ticks) * (NANOS / ticks)));
    } else {
      column.add(value < 0 && isUnsigned() ? value + 0x1p64 : (double) value);
    }
  }

  private long ticksPerSecond() {
    if (!element.isSetLogicalType()) {
      return element.getConverted_type() == ConvertedType.TIMESTAMP_MILLIS ? 1_000 : 1_000_000;
    }
    TimeUnit unit = element.getLogicalType().getTIMESTAMP().getUnit();
    return unit.isSetMILLIS() ? 1_000 : unit.isSetMICROS() ? 1_000_000 : NANOS;
  }

  /** Spark's timestamp: the nanoseconds into a day, and then its Julian number. */
  private static String julian(ByteBuffer bytes) {
    long nanos = bytes.order(ByteOrder.LITTLE_ENDIAN).getLong();
    return moment(Duration.ofDays(bytes.getInt() - JULIAN_EPOCH).toSeconds(), nanos);
  }

  private static String moment(long seconds, long nanos) {
    LocalDateTime moment =
        LocalDateTime.ofInstant(Instant.ofEpochSecond(seconds, nanos), ZoneOffset.UTC);
    return moment.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? moment.toLocalDate().toString()
        : moment.toString();
  }

  private void bytes(byte[] bytes, Column column) {
    if (isDecimal()) {
      column.add(decimal(new BigInteger(bytes)));
    } else if (is(LogicalType::isSetFLOAT16)) {
      column.add(half(ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).getShort()));
    } else if (element.getType() == Type.FIXED_LEN_BYTE_ARRAY) {
      column.add("0x" + HexFormat.of().formatHex(bytes));
    } else {
      column.add(new String(bytes, StandardCharsets.UTF_8));
    }
  }

  /** A number of 16 bits: a sign, five of exponent and ten of fraction. */
  private static double half(short bits) {
    int exponent = (bits >> 10) & 0x1f;
    int fraction = bits & 0x3ff;
    double size =
        exponent == 0x1f
            ? (fraction == 0 ? Double.POSITIVE_INFINITY : Double.NaN)
            : Math.scalb((double) (exponent == 0 ? 2 * fraction : 0x400 + fraction), exponent - 25);
    return bits < 0 ? -size : size;
  }
}
