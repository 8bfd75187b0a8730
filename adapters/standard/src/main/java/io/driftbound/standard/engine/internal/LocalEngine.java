package io.driftbound.standard.engine.internal;

import com.google.auto.service.AutoService;
import io.driftbound.failure.internal.Require;
import io.driftbound.plugin.Adapter;
import io.driftbound.plugin.Settings;
import io.driftbound.progress.Progress;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.standard.columns.internal.ColumnFile;
import io.driftbound.standard.csv.internal.BlockParser;
import io.driftbound.standard.csv.internal.CsvInput;
import io.driftbound.standard.files.internal.Contents;
import io.driftbound.standard.files.internal.TableFile;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataSource;
import io.driftbound.table.DataTable;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;

/** {@code engine = local}: rows in memory, passes on threads. */
public final class LocalEngine implements Engine {
  private static final int MOST_THREADS = 1024;

  private final Workers workers;

  /** Registers the engine. */
  @AutoService(Adapter.class)
  public static final class Registration extends Adapter<Engine> {
    /** Called by the service loader. */
    public Registration() {
      super(Engine.class, "local");
    }

    @Override
    public Engine create(Settings settings) {
      int threads = settings.integer("threads");
      Require.that(
          threads >= 0 && threads <= MOST_THREADS,
          "threads",
          "from 1 to " + MOST_THREADS + ", or 0 for every core",
          threads);
      return new LocalEngine(threads == 0 ? Runtime.getRuntime().availableProcessors() : threads);
    }
  }

  /** An engine on so many threads. */
  public LocalEngine(int threads) {
    workers = new Workers(threads);
  }

  @Override
  public DataTable read(
      DataSource source, Function<List<String>, Set<String>> wanted, Progress progress) {
    if (ColumnFile.isOne(source)) {
      return ColumnFile.read(source, wanted, this);
    }
    Contents file = new TableFile(source, wanted, input -> parse(input, progress)).read();
    return new DataTable(source, file.names(), hold(file.blocks()), file.sha256(), file.warnings());
  }

  private List<CellBlock> parse(CsvInput input, Progress progress) {
    List<CellBlock> blocks = new ArrayList<>();
    BlockParser parser = input.parser();
    workers.<List<CellBlock>>inOrder(
        input
            .chunks()
            .<Callable<List<CellBlock>>>map(chunk -> () -> parser.parse(chunk))
            .iterator(),
        parsed -> {
          blocks.addAll(parsed);
          progress.report("Reading", input.bytesRead(), input.size());
        });
    return blocks;
  }

  @Override
  public <B extends Serializable> Blocks<B> hold(List<B> blocks) {
    return new LocalBlocks<>(workers, blocks);
  }

  @Override
  public void close() {
    workers.close();
  }
}
