package io.driftbound.table;

import io.driftbound.remedy.internal.Wording;
import io.driftbound.rows.Blocks;
import java.util.List;

/**
 * A table that an engine has read.
 *
 * @param names the columns that were kept, in the order of the file and of each block
 * @param sha256 the hash of the input's bytes, in hexadecimal
 * @param warnings what the user should know about how the file was read
 */
public record DataTable(
    DataSource source,
    List<String> names,
    Blocks<CellBlock> blocks,
    String sha256,
    List<String> warnings) {
  @Override
  public List<String> warnings() {
    return warnings(Wording.PLAIN);
  }

  /** The warnings in the words of one of Driftbound's front ends. It is not for other callers. */
  public List<String> warnings(Wording wording) {
    return wording.finish(warnings);
  }

  @Override
  public String toString() {
    return "DataTable[source=%s, names=%s, sha256=%s, warnings=%s]"
        .formatted(source, names, sha256, warnings());
  }
}
