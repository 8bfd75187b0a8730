package io.driftbound.spark.internal;

import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;

/**
 * A file's bytes, whose every failure is a {@link StorageFailure}. A reader above it can then not
 * mistake a lost connection for damaged data.
 */
final class StoredBytes extends InputStream {
  private final String path;
  private final FSDataInputStream bytes;

  /** Work on a file system. */
  @FunctionalInterface
  private interface Access<T> {
    T run() throws IOException;
  }

  StoredBytes(String path, Configuration hadoop) {
    this.path = path;
    Path file = new Path(path);
    bytes = guarded(path, () -> file.getFileSystem(hadoop).open(file));
  }

  /** So many bytes from an offset, or fewer if the file ends first. */
  byte[] at(long offset, int length) {
    return guarded(
        path,
        () -> {
          if (bytes.getPos() != offset) {
            bytes.seek(offset);
          }
          byte[] found = new byte[length];
          int count = bytes.readNBytes(found, 0, length);
          return count == length ? found : Arrays.copyOf(found, count);
        });
  }

  @Override
  public int read() {
    return guarded(path, bytes::read);
  }

  @Override
  public int read(byte[] into, int offset, int length) {
    return guarded(path, () -> bytes.read(into, offset, length));
  }

  @Override
  public void close() {
    guarded(
        path,
        () -> {
          bytes.close();
          return true;
        });
  }

  private static <T> T guarded(String path, Access<T> access) {
    try {
      return access.run();
    } catch (IOException e) {
      throw new StorageFailure(path, e);
    }
  }
}
