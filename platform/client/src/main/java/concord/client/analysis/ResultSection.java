package concord.client.analysis;

import java.util.List;

/**
 * A part of a result as it is printed: some sentences, and then a table of rounded figures.
 *
 * @param header empty if the table has none
 * @param rows empty if there is no table
 * @param alignment {@code l} or {@code r} for each column
 */
public record ResultSection(
    List<String> sentences, List<String> header, List<List<String>> rows, String alignment) {}
