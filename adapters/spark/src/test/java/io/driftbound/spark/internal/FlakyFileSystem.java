package io.driftbound.spark.internal;

import java.io.IOException;
import java.net.URI;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Local files under {@code flaky:}, of which every third opening fails, or each one if "down". */
public final class FlakyFileSystem extends RawLocalFileSystem {
  private static final Map<String, Integer> OPENINGS = new ConcurrentHashMap<>();

  static int openings(java.nio.file.Path file) {
    return OPENINGS.getOrDefault(file.toString(), 0);
  }

  @Override
  public URI getUri() {
    return URI.create("flaky:///");
  }

  @Override
  public String getScheme() {
    return "flaky";
  }

  @Override
  public FSDataInputStream open(Path file, int bufferSize) throws IOException {
    int opening = OPENINGS.merge(file.toUri().getPath(), 1, Integer::sum);
    if (opening % 3 == 1 || file.getName().startsWith("down")) {
      throw new IOException("the storage is busy");
    }
    return super.open(file, bufferSize);
  }
}
