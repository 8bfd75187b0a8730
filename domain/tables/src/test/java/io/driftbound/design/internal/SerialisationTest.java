package io.driftbound.design.internal;

import static org.assertj.core.api.Assertions.assertThat;

import io.driftbound.design.Model;
import io.driftbound.progress.Progress;
import io.driftbound.rows.BlockMap;
import io.driftbound.rows.Blocks;
import io.driftbound.rows.Engine;
import io.driftbound.rows.RowPass;
import io.driftbound.standard.csv.internal.CsvInput;
import io.driftbound.standard.kernel.internal.ScalarKernel;
import io.driftbound.table.CellBlock;
import io.driftbound.table.DataSource;
import io.driftbound.table.DataTable;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An engine on a cluster sends every pass and map to the rows, and every summary back. */
class SerialisationTest {

  @SuppressWarnings("unchecked")
  private static <T extends Serializable> T sent(T value) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
      out.writeObject(value);
      out.flush();
      return (T) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    } catch (IOException | ClassNotFoundException e) {
      throw new AssertionError(e);
    }
  }

  private record Remote<B extends Serializable>(List<B> blocks) implements Blocks<B> {
    @Override
    public <P extends RowPass<B, P>> P run(P pass) {
      P total = pass.fresh();
      for (B block : blocks) {
        P part = sent(pass).fresh();
        part.add(sent(block));
        total.merge(sent(part));
      }
      return total;
    }

    @Override
    public <C extends Serializable> Blocks<C> map(BlockMap<B, C> map) {
      return new Remote<>(blocks.stream().map(sent(map)::apply).toList());
    }

    @Override
    public <C extends Serializable> Blocks<C> convert(BlockMap<B, C> map) {
      return map(map);
    }

    @Override
    public Optional<List<B>> inMemory() {
      return Optional.of(blocks);
    }

    @Override
    public void close() {}
  }

  private static final class Cluster implements Engine {
    @Override
    public DataTable read(
        DataSource source, Function<List<String>, Set<String>> wanted, Progress progress) {
      try (CsvInput input = CsvInput.open(source, wanted)) {
        List<CellBlock> blocks =
            input
                .chunks()
                .flatMap(chunk -> sent(input.parser()).parse(sent(chunk)).stream())
                .toList();
        return new DataTable(source, input.names(), hold(blocks), input.sha256(), input.warnings());
      }
    }

    @Override
    public <B extends Serializable> Blocks<B> hold(List<B> blocks) {
      return new Remote<>(blocks);
    }

    @Override
    public void close() {}
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "l ~ scale(x) * a + offset(z)",
        "cbind(y, k) ~ relevel(factor(b), ref = 'v') + I(x > 0)",
        "y ~ poly(x, z, degree = 2) + ns(z, 3) + bs(x, 4) + poly(k, 2, raw = TRUE)",
        "y ~ cut(x, quantile(x)) + ordered(k, labels = 'k') + interaction(a, b, drop = TRUE)",
        "I(z/max(z)) ~ as.integer(factor(a)) + as.Date(k) + I(x > median(x))"
      })
  void aDesignIsTheSameWhenEverythingTravels(String formula) throws Exception {
    Model model =
        Model.of(Path.of(getClass().getResource("table.csv").toURI()).toString(), formula)
            .withWeights("my var")
            .withExtraColumn("z");
    Design remote = new Designer(new Cluster(), new ScalarKernel(), Progress.SILENT).design(model);
    Built local = Built.of(model);
    assertThat(remote.names()).isEqualTo(local.names());
    assertThat(remote.glm().rows().inMemory().orElseThrow())
        .usingRecursiveComparison()
        .isEqualTo(local.blocks());
  }
}
