package io.driftbound.benchmark.internal;

import io.driftbound.progress.Progress;
import io.driftbound.remedy.internal.Wording;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowPass;
import io.driftbound.table.DataSource;
import io.driftbound.table.DataTable;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Blocks that count the passes over them, and the bytes that a pass would send to a driver. */
record MeteredBlocks<B extends Serializable>(Blocks<B> blocks, Meter meter) implements Blocks<B> {

  /** Totals over a whole run. */
  static final class Meter {
    private int passes;
    private long summaryBytes;

    int passes() {
      return passes;
    }

    long summaryBytes() {
      return summaryBytes;
    }
  }

  /** An engine all of whose blocks are metered. */
  record Source(Engine engine, Meter meter) implements Engine {
    @Override
    public DataTable read(
        DataSource source, Function<List<String>, Set<String>> wanted, Progress progress) {
      DataTable table = engine.read(source, wanted, progress);
      return new DataTable(
          source,
          table.names(),
          new MeteredBlocks<>(table.blocks(), meter),
          table.sha256(),
          table.warnings(Wording.DRAFT));
    }

    @Override
    public <B extends Serializable> Blocks<B> hold(List<B> blocks) {
      return new MeteredBlocks<>(engine.hold(blocks), meter);
    }

    @Override
    public void close() {
      engine.close();
    }
  }

  @Override
  public <P extends RowPass<B, P>> P run(P pass) {
    P summary = blocks.run(pass);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(summary);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    meter.passes++;
    meter.summaryBytes += bytes.size();
    return summary;
  }

  @Override
  public <C extends Serializable> Blocks<C> map(BlockMap<B, C> map) {
    meter.passes++;
    return new MeteredBlocks<>(blocks.map(map), meter);
  }

  @Override
  public <C extends Serializable> Blocks<C> convert(BlockMap<B, C> map) {
    meter.passes++;
    return new MeteredBlocks<>(blocks.convert(map), meter);
  }

  @Override
  public Optional<List<B>> inMemory() {
    return blocks.inMemory();
  }

  @Override
  public void close() {
    blocks.close();
  }
}
