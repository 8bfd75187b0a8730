package io.driftbound.draws;

import io.driftbound.table.DataSource;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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

  /** The same with the file's bookkeeping. A reader that understands any overrides this. */
  default AnnotatedDraws readAnnotated(DataSource source, UnaryOperator<List<String>> wanted) {
    return new AnnotatedDraws(read(source, wanted), Bookkeeping.NONE);
  }

  /**
   * The variable that holds each of a model's values, as far as a file has them. No variable is
   * given to two values. A reader that knows how programs respell names overrides this.
   *
   * @return from the model's names, in their order, to the file's
   */
  default Map<String, String> match(List<String> names, List<String> variables) {
    Map<String, String> found = new LinkedHashMap<>();
    names.stream().filter(Set.copyOf(variables)::contains).forEach(name -> found.put(name, name));
    return found;
  }

  /** The variable that a user means by a name, if there is one. */
  default Optional<String> find(String name, List<String> variables) {
    return Optional.of(name).filter(variables::contains);
  }
}
