package concord.console.internal.api;

import static java.util.stream.Collectors.joining;

import concord.client.capture.ListImportResult;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.people.Permission;
import concord.console.internal.http.Call;
import concord.console.internal.http.Downloads;
import concord.console.internal.http.Route;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Stores uploaded files. They go by way of a list of files, so the rules of {@code import
 * --manifest} hold.
 */
public final class ImportApi {
  private static final List<String> COLUMNS =
      List.of(
          "file",
          "subject",
          "device",
          "recording",
          "date",
          "start",
          "consent",
          "waiver",
          "consent_date");

  /** How a refusal of a list refers to its rows. */
  private static final Pattern LINE =
      Pattern.compile("(?m)^ +line (\\d+)(?=: )|the file in line (\\d+)");

  public List<Route> routes() {
    return List.of(Route.post("/imports", Permission.RECORD, ImportApi::store));
  }

  private static void store(Call call) throws IOException {
    List<Map<String, String>> rows = call.rows("files");
    List<Path> files = new ArrayList<>();
    List<String> lines = new ArrayList<>(List.of(String.join(",", COLUMNS)));
    for (Map<String, String> row : rows) {
      Path file = call.uploads().file(call.session().orElseThrow(), row.getOrDefault("file", ""));
      files.add(file);
      row.put("file", file.toString());
      lines.add(
          COLUMNS.stream()
              .map(column -> quoted(row.getOrDefault(column, "")))
              .collect(joining(",")));
    }
    Path folder = call.uploads().newFolder();
    Path list = Files.write(folder.resolve("files.csv"), lines);
    try {
      ListImportResult result = call.study().importList(list);
      call.done(
          "Stored "
              + Formats.count(result.recordings().size(), "recording")
              + "."
              + (result.enrolled().isEmpty()
                  ? ""
                  : " Enrolled " + String.join(", ", result.enrolled()) + ".")
              + (result.filesAlreadyImported() == 0
                  ? ""
                  : " Left out "
                      + Formats.count(result.filesAlreadyImported(), "file")
                      + " that the study already had. To import one again, first exclude all of its device in Review."));
    } catch (ConcordException refused) {
      throw LINE.matcher(String.valueOf(refused.getMessage())).find()
          ? byFileNames(refused, list, files)
          : refused;
    } finally {
      Downloads.deleteTree(folder);
    }
  }

  /** The user never saw the list, so each of its lines is called by its file's name. */
  private static ConcordException byFileNames(
      ConcordException refused, Path list, List<Path> files) {
    String message = String.valueOf(refused.getMessage()).replace(list.toString(), "The import");
    for (Path file : files) {
      // A fault that names its own file needs no other name before it.
      message =
          message.replaceAll(
              "(?m)^ +line \\d+: (?="
                  + Pattern.quote(file.toString())
                  + "|"
                  + Pattern.quote(String.valueOf(file.getFileName()))
                  + ")",
              "");
    }
    return new ConcordException(
        LINE.matcher(message)
            .replaceAll(
                line -> {
                  int row =
                      Integer.parseInt(line.group(1) != null ? line.group(1) : line.group(2)) - 2;
                  return Matcher.quoteReplacement(String.valueOf(files.get(row).getFileName()));
                }),
        refused);
  }

  private static String quoted(String cell) {
    return "\"" + cell.replaceAll("\\R", " ").replace("\"", "\"\"") + "\"";
  }
}
