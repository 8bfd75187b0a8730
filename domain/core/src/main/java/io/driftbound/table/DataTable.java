package io.driftbound.table;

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
    List<String> warnings) {}
