package io.driftbound.standard.parquet.internal;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Util;

/** One Parquet file, whose footer has been read. */
record ParquetFile(Path path, List<Field> fields, List<RowGroup> groups) {
  /** A file ends with its footer's length and then "PAR1". */
  private static final int TRAILER = 8;

  private static final int MAGIC = 0x31524150;

  static ParquetFile open(Path path) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      InputStream input = Channels.newInputStream(file);
      long end = file.size() - TRAILER;
      file.position(end);
      ByteBuffer trailer =
          ByteBuffer.wrap(input.readNBytes(TRAILER)).order(ByteOrder.LITTLE_ENDIAN);
      int length = trailer.getInt();
      if (trailer.getInt() != MAGIC || length < 0 || length > end) {
        throw new IOException("the file has no footer");
      }
      file.position(end - length);
      FileMetaData footer =
          Util.readFileMetaData(new ByteArrayInputStream(input.readNBytes(length)));
      return new ParquetFile(path, fields(footer.getSchema()), footer.getRow_groups());
    }
  }

  /** The children of the schema's root. The schema lists its tree depth first. */
  private static List<Field> fields(List<SchemaElement> schema) {
    List<Field> fields = new ArrayList<>();
    int leaves = 0;
    int inside = 0;
    for (SchemaElement element : schema.subList(1, schema.size())) {
      if (inside == 0) {
        fields.add(new Field(element, leaves));
        inside = 1;
      }
      inside += element.getNum_children() - 1;
      leaves += element.getNum_children() == 0 ? 1 : 0;
    }
    return fields;
  }

  long rows() {
    return groups.stream().mapToLong(RowGroup::getNum_rows).sum();
  }

  /** Adds all of a field's cells to a column. */
  void read(Field field, Column column) throws IOException {
    try (FileChannel file = FileChannel.open(path)) {
      for (RowGroup group : groups) {
        ColumnMetaData chunk = group.getColumns().get(field.leaf()).getMeta_data();
        if (chunk.getNum_values() != group.getNum_rows()) {
          throw new IOException("a column is not as long as its group of rows");
        } else if (group.getNum_rows() > 0) {
          field.read(new Pages(file, chunk), column);
        }
      }
    }
  }
}
