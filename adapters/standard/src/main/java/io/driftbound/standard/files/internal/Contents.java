package io.driftbound.standard.files.internal;

import io.driftbound.standard.csv.internal.Comment;
import io.driftbound.table.CellBlock;
import java.util.List;

/**
 * The columns that were kept of a file in any format.
 *
 * @param warnings what the user should know about how it was read
 */
public record Contents(
    List<String> names,
    List<CellBlock> blocks,
    String sha256,
    List<String> warnings,
    List<Comment> comments) {}
