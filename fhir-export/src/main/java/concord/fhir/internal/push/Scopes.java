package concord.fhir.internal.push;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** SMART scopes, separated by spaces, in the syntax of either version. */
record Scopes(String text) {
  private static final Pattern OF_OBSERVATIONS =
      Pattern.compile("\\w+/(?:\\*|Observation)\\.(read|write|\\*|[cruds]+)(?:\\?.*)?");

  /** Just those that a push needs. */
  static Scopes needed(boolean forCharts, boolean firstVersion) {
    String resources = forCharts ? "system/Observation" : "system/*";
    return new Scopes(
        firstVersion
            ? resources + ".read " + resources + ".write"
            : resources + (forCharts ? ".crus" : ".cru"));
  }

  /** Just those that a pull needs. */
  static Scopes toRead(boolean firstVersion) {
    return new Scopes(firstVersion ? "system/Observation.read" : "system/Observation.rs");
  }

  /** Scopes of a server's own kind forbid nothing that can be seen from here. */
  boolean forbidSearch() {
    List<String> rights =
        Stream.of(text.split("\\s+"))
            .map(OF_OBSERVATIONS::matcher)
            .filter(Matcher::matches)
            .map(scope -> scope.group(1))
            .toList();
    return !rights.isEmpty() && rights.stream().noneMatch(right -> right.matches("read|\\*|.*s"));
  }
}
