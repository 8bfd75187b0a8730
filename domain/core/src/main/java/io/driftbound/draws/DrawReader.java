package io.driftbound.draws;

import io.driftbound.table.DataSource;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * The port that reads files of draws, such as those of CmdStan, rstan and R's posterior package.
 */
@FunctionalInterface
public interface DrawReader {
  /**
   * Reads one file, without its warm-up or any other row that is not a draw.
   *
   * @param wanted given the names of the file's variables, those to keep, in the order wanted.
   *     Bookkeeping columns such as {@code lp__} and {@code .chain} are not variables.
   */
  DrawFile read(DataSource source, UnaryOperator<List<String>> wanted);
}
