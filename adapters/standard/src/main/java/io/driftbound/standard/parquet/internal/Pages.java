package io.driftbound.standard.parquet.internal;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.driftbound.failure.InputException;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.util.Arrays;
import java.util.zip.CRC32;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.column.Encoding;
import org.apache.parquet.column.page.DataPage;
import org.apache.parquet.column.page.DataPageV1;
import org.apache.parquet.column.page.DataPageV2;
import org.apache.parquet.column.page.DictionaryPage;
import org.apache.parquet.column.page.PageReader;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.DataPageHeaderV2;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.Util;
import org.brotli.dec.BrotliInputStream;
import org.jspecify.annotations.Nullable;

/** The pages of one column in one group of rows, each unpacked when it is asked for. */
final class Pages implements PageReader {
  private final ColumnMetaData chunk;
  private final InputStream input;
  private @Nullable PageHeader pending;

  /** Moves the file to the pages' start. It must not be moved again while they are read. */
  Pages(FileChannel file, ColumnMetaData chunk) throws IOException {
    this.chunk = chunk;
    long dictionary = chunk.getDictionary_page_offset();
    long data = chunk.getData_page_offset();
    file.position(dictionary > 0 && dictionary < data ? dictionary : data);
    input = new BufferedInputStream(Channels.newInputStream(file));
  }

  @Override
  public long getTotalValueCount() {
    return chunk.getNum_values();
  }

  @Override
  public @Nullable DictionaryPage readDictionaryPage() {
    try {
      PageHeader header = Util.readPageHeader(input);
      if (!header.isSetDictionary_page_header()) {
        pending = header;
        return null;
      }
      return new DictionaryPage(
          unpacked(body(header), header.getUncompressed_page_size()),
          header.getDictionary_page_header().getNum_values(),
          encoding(header.getDictionary_page_header().getEncoding()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  @Override
  public DataPage readPage() {
    try {
      while (true) {
        PageHeader header = pending == null ? Util.readPageHeader(input) : pending;
        pending = null;
        byte[] body = body(header);
        if (header.isSetData_page_header() && header.getData_page_header().getNum_values() > 0) {
          return firstVersion(header, body);
        } else if (header.isSetData_page_header_v2()
            && header.getData_page_header_v2().getNum_values() > 0) {
          return secondVersion(header, body);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private DataPage firstVersion(PageHeader header, byte[] body) throws IOException {
    DataPageHeader page = header.getData_page_header();
    return new DataPageV1(
        unpacked(body, header.getUncompressed_page_size()),
        page.getNum_values(),
        header.getUncompressed_page_size(),
        null,
        encoding(page.getRepetition_level_encoding()),
        encoding(page.getDefinition_level_encoding()),
        encoding(page.getEncoding()));
  }

  /** Here the levels come first, and are never compressed. */
  private DataPage secondVersion(PageHeader header, byte[] body) throws IOException {
    DataPageHeaderV2 page = header.getData_page_header_v2();
    int repetitions = page.getRepetition_levels_byte_length();
    int levels = repetitions + page.getDefinition_levels_byte_length();
    byte[] values = Arrays.copyOfRange(body, levels, body.length);
    return DataPageV2.uncompressed(
        page.getNum_rows(),
        page.getNum_nulls(),
        page.getNum_values(),
        BytesInput.from(body, 0, repetitions),
        BytesInput.from(body, repetitions, levels - repetitions),
        encoding(page.getEncoding()),
        page.isIs_compressed()
            ? unpacked(values, header.getUncompressed_page_size() - levels)
            : BytesInput.from(values),
        null);
  }

  private static Encoding encoding(org.apache.parquet.format.Encoding stored) {
    return Encoding.valueOf(stored.name());
  }

  private byte[] body(PageHeader header) throws IOException {
    byte[] body = input.readNBytes(header.getCompressed_page_size());
    CRC32 check = new CRC32();
    check.update(body);
    if (body.length < header.getCompressed_page_size()
        || header.getUncompressed_page_size() > chunk.getTotal_uncompressed_size()
        || (header.isSetCrc() && header.getCrc() != (int) check.getValue())) {
      throw new IOException("a page does not agree with its header");
    }
    return body;
  }

  private BytesInput unpacked(byte[] packed, int size) throws IOException {
    if (size == 0) {
      return BytesInput.empty();
    }
    byte[] bytes =
        switch (chunk.getCodec()) {
          case UNCOMPRESSED -> packed;
          case SNAPPY -> unpacked(new SnappyDecompressor(), packed, size);
          case ZSTD -> unpacked(new ZstdDecompressor(), packed, size);
          case LZ4_RAW -> unpacked(new Lz4Decompressor(), packed, size);
          case GZIP -> unpacked(new GZIPInputStream(new ByteArrayInputStream(packed)), size);
          case BROTLI -> unpacked(new BrotliInputStream(new ByteArrayInputStream(packed)), size);
          case LZO, LZ4 ->
              throw new InputException(
                  "it is compressed with Hadoop's "
                      + chunk.getCodec()
                      + ". Write it with Snappy or zstd");
        };
    if (bytes.length != size) {
      throw new IOException("a page does not unpack to its stated size");
    }
    return BytesInput.from(bytes);
  }

  private static byte[] unpacked(Decompressor codec, byte[] packed, int size) {
    byte[] bytes = new byte[size];
    int count = codec.decompress(packed, 0, packed.length, bytes, 0, size);
    return count == size ? bytes : Arrays.copyOf(bytes, count);
  }

  private static byte[] unpacked(InputStream unpacking, int size) throws IOException {
    try (unpacking) {
      return unpacking.readNBytes(size);
    }
  }
}
