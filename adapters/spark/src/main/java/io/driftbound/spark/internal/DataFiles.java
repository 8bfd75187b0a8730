package io.driftbound.spark.internal;

import io.driftbound.failure.InputException;
import io.driftbound.rows.BlockMap;
import io.driftbound.table.DataSource;
import java.io.ByteArrayInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.SerializableConfiguration;

/**
 * The file, or the folder of files, at a location in any of Hadoop's file systems.
 *
 * @param paths the files in order of name, less those that Hadoop's tools leave beside their output
 */
record DataFiles(
    DataSource source, String root, List<String> paths, SerializableConfiguration hadoop)
    implements Serializable {
  private static final int LISTINGS = 4;
  private static final byte[] PARQUET_MAGIC = "PAR1".getBytes(StandardCharsets.US_ASCII);

  static DataFiles find(DataSource source, Configuration hadoop) {
    if (source.location().equals(DataSource.STANDARD_INPUT)) {
      throw new InputException(
          "Spark's executors cannot read standard input. Give a file or a folder.");
    }
    // Spark retries only what executors do, and this is the driver.
    for (int attempt = 1; ; attempt++) {
      try {
        return listed(source, hadoop);
      } catch (IOException | IllegalArgumentException e) {
        if (attempt == LISTINGS) {
          throw unreadable(source.location(), e);
        }
      }
    }
  }

  private static DataFiles listed(DataSource source, Configuration hadoop) throws IOException {
    Path root = new Path(source.location());
    FileSystem system = root.getFileSystem(hadoop);
    if (!system.exists(root)) {
      throw new FileNotFoundException("there is no such file");
    }
    FileStatus top = system.getFileStatus(root);
    List<String> paths = new ArrayList<>();
    collect(system, top, paths);
    if (paths.isEmpty()) {
      throw new FileNotFoundException("the folder holds no data files");
    }
    return new DataFiles(
        source,
        top.getPath().toString(),
        paths.stream().sorted().toList(),
        new SerializableConfiguration(hadoop));
  }

  private static void collect(FileSystem system, FileStatus entry, List<String> paths)
      throws IOException {
    if (entry.isFile()) {
      paths.add(entry.getPath().toString());
      return;
    }
    for (FileStatus child :
        system.listStatus(entry.getPath(), path -> !path.getName().matches("[._].*"))) {
      if (child.isDirectory() || child.getLen() > 0) {
        collect(system, child, paths);
      }
    }
  }

  private static InputException unreadable(String path, Exception cause) {
    return new InputException("Cannot read " + path + ": " + cause.getMessage() + ".", cause);
  }

  StoredBytes open(String path) {
    return new StoredBytes(path, hadoop.value());
  }

  boolean isParquet(String path) {
    try (StoredBytes bytes = open(path)) {
      return Arrays.equals(bytes.at(0, PARQUET_MAGIC.length), PARQUET_MAGIC);
    }
  }

  /** Whether the location is a folder, whatever the number of files in it. */
  boolean areInAFolder() {
    return !paths.equals(List.of(root));
  }

  /** What an executor makes of the first file. */
  <T extends Serializable> T fromFirst(JavaSparkContext context, BlockMap<String, T> work) {
    return from(paths.subList(0, 1), context, work).get(0);
  }

  /** What executors make of each file, in order. */
  <T extends Serializable> List<T> fromEach(JavaSparkContext context, BlockMap<String, T> work) {
    return from(paths, context, work);
  }

  private static <T extends Serializable> List<T> from(
      List<String> paths, JavaSparkContext context, BlockMap<String, T> work) {
    JavaRDD<Attempt<T>> results =
        context
            .parallelize(new ArrayList<>(paths), paths.size())
            .map(path -> Attempt.to(() -> work.apply(path)));
    return StorageFailure.explained(results::collect).stream().map(Attempt::get).toList();
  }

  /** The SHA-256 of one file. */
  String hash(String path) {
    return sha256(open(path));
  }

  /** One file's hash as it is, and for several the hash of their hashes in order. */
  static String combined(List<String> hashes) {
    return hashes.size() == 1
        ? hashes.get(0)
        : sha256(
            new ByteArrayInputStream(String.join("", hashes).getBytes(StandardCharsets.US_ASCII)));
  }

  private static String sha256(InputStream source) {
    try (DigestInputStream bytes =
        new DigestInputStream(source, MessageDigest.getInstance("SHA-256"))) {
      bytes.transferTo(OutputStream.nullOutputStream());
      return HexFormat.of().formatHex(bytes.getMessageDigest().digest());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every JDK has SHA-256", e);
    }
  }
}
