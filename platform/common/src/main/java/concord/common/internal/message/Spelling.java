package concord.common.internal.message;

import static java.util.stream.Collectors.joining;

import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Locale;

/** Helps with a name that was not recognised. */
public final class Spelling {
  private static final int MAX_LISTED = 30;

  private Spelling() {}

  /** A sentence with the closest known name, or with all of them if none is close. */
  public static String advice(String typed, Collection<String> known) {
    if (known.isEmpty()) {
      return "There are none.";
    }
    String closest = Collections.min(known, Comparator.comparingInt(name -> distance(typed, name)));
    String all =
        known.stream()
            .limit(MAX_LISTED)
            .collect(joining(", ", "Known: ", known.size() > MAX_LISTED ? ", ..." : "."));
    return distance(typed, closest) <= Math.min(3, 1 + typed.length() / 4)
        ? "Did you mean '" + closest + "'? " + all
        : all;
  }

  /** Edits between two names, with a swap of neighbours as one, whatever the letter case. */
  private static int distance(String first, String second) {
    String from = first.toLowerCase(Locale.ROOT);
    String to = second.toLowerCase(Locale.ROOT);
    int[][] edits = new int[from.length() + 1][to.length() + 1];
    for (int i = 0; i <= from.length(); i++) {
      for (int j = 0; j <= to.length(); j++) {
        if (i == 0 || j == 0) {
          edits[i][j] = i + j;
          continue;
        }
        int replace = edits[i - 1][j - 1] + (from.charAt(i - 1) == to.charAt(j - 1) ? 0 : 1);
        edits[i][j] = Math.min(replace, 1 + Math.min(edits[i - 1][j], edits[i][j - 1]));
        if (i > 1
            && j > 1
            && from.charAt(i - 1) == to.charAt(j - 2)
            && from.charAt(i - 2) == to.charAt(j - 1)) {
          edits[i][j] = Math.min(edits[i][j], 1 + edits[i - 2][j - 2]);
        }
      }
    }
    return edits[from.length()][to.length()];
  }
}
