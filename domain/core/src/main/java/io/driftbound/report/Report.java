package io.driftbound.report;

import java.util.List;

/**
 * One result, told three ways.
 *
 * @param title what the report is about, for formats that have a place for it
 * @param blocks the result for a person, most important first
 * @param data the result for a program
 * @param table the result for a spreadsheet
 */
public record Report(String title, List<Block> blocks, Datum.Fields data, Block.Table table) {}
