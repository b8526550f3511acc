package concord.capture.internal.importing;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import concord.capture.internal.decoding.FileContents;
import concord.common.internal.io.Disk;
import concord.common.internal.io.UserPaths;
import concord.common.internal.message.RefusedException;
import concord.common.internal.table.Faults;
import concord.common.internal.table.ListRow;
import concord.common.internal.table.UserTable;
import concord.study.internal.event.Manifest;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.plugin.InstalledDriver;
import concord.study.internal.plugin.PluginRegistry;
import concord.study.internal.state.Admission;
import concord.study.internal.state.Recording;
import concord.study.internal.state.StudyState;
import concord.study.internal.subject.Enrolment;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Turns the rows of a user's list of files into the imports and the enrolments that are still to be
 * made.
 */
final class FileListReader {
  private static final List<String> NEEDED = List.of("subject", "device", "file");
  private static final List<String> OPTIONAL = List.of("recording", "date", "start");

  private final Path list;
  private final StudyFolder study;
  private final StudyState state;
  private final PluginRegistry plugins;
  private final Faults faults;
  private final Map<String, Long> linesOfContents = new HashMap<>();
  private final List<Planned> imports = new ArrayList<>();
  private final List<Enrolment> enrolments = new ArrayList<>();
  private int filesHeld;

  /** An import, with the line of its first row. */
  record Planned(long line, ImportPlan plan) {}

  /** {@code filesHeld} counts the rows whose files the study already has. */
  record Work(List<Planned> imports, List<Enrolment> enrolments, int filesHeld) {}

  FileListReader(Path list, StudyFolder study, PluginRegistry plugins, Faults faults)
      throws IOException {
    this.list = list;
    this.study = study;
    this.state = study.state();
    this.plugins = plugins;
    this.faults = faults;
  }

  Work read() throws IOException {
    UserTable table = new UserTable(list, study.notices());
    List<ListRow> rows = ListRow.allIn(table, NEEDED, faults);
    rows.stream()
        .flatMap(row -> row.cells().keySet().stream())
        .distinct()
        .filter(
            column ->
                Stream.of(NEEDED, OPTIONAL, Enrolment.CONSENT_COLUMNS)
                    .noneMatch(known -> known.contains(column)))
        .forEach(
            column ->
                table.warn(
                    "the column '"
                        + column
                        + "' is not used. Attributes are given with 'concord enroll --from'"));
    Map<String, List<ListRow>> subjects = new LinkedHashMap<>();
    rows.forEach(
        row ->
            faults.attempt(
                row.line(),
                () ->
                    subjects
                        .computeIfAbsent(row.get("subject"), first -> new ArrayList<>())
                        .add(row)));
    for (List<ListRow> own : subjects.values()) {
      int before = imports.size();
      own.stream()
          .collect(groupingBy(row -> row.find("recording"), LinkedHashMap::new, toList()))
          .values()
          .forEach(this::plan);
      if (imports.size() > before || !isEnrolled(own.get(0).get("subject"))) {
        faults.attempt(own.get(0).line(), () -> admit(own));
      }
    }
    return new Work(imports, enrolments, filesHeld);
  }

  private boolean isEnrolled(String code) {
    return code.equals(Manifest.BENCH)
        || state.subjects().stream().anyMatch(subject -> subject.code().equals(code));
  }

  /** Refuses a subject who may not be recorded. Gives their code. */
  private String admit(List<ListRow> rows) throws IOException {
    String code = rows.get(0).get("subject");
    Optional<ListRow> consenting =
        rows.stream()
            .filter(row -> row.find("consent").or(() -> row.find("waiver")).isPresent())
            .findFirst();
    if (isEnrolled(code)) {
      Admission.toRecord(state, code, study.today());
    } else if (consenting.isEmpty()) {
      throw new RefusedException(
          code
              + " is not enrolled. Enrol them first, or give their consent form or waiver (in a list, the column consent or waiver).");
    } else if (enrolments.stream().anyMatch(other -> other.code().equalsIgnoreCase(code))) {
      throw new RefusedException(
          code
              + " differs from an earlier code only in letter case. Write them alike, or give each subject a code of their own.");
    } else {
      enrolments.add(
          new SubjectService(study)
              .check(Enrolment.in(consenting.get(), "consent_date", Map.of(), study)));
    }
    return code;
  }

  /**
   * The rows of one recording. Its sound files are read even if others are not, so that their
   * faults show too.
   */
  private void plan(List<ListRow> rows) {
    Map<String, Path> files = new LinkedHashMap<>();
    Set<String> devices = new HashSet<>();
    for (ListRow row : rows) {
      faults
          .attempt(row.line(), () -> newFile(row, devices))
          .flatMap(file -> file)
          .ifPresent(file -> files.put(row.get("device"), file));
    }
    Optional<LocalDate> date = agreed(rows, "date", row -> row.date("date"));
    Optional<LocalDateTime> start = agreed(rows, "start", row -> row.dateAndTime("start", date));
    if (!files.isEmpty()) {
      imports.add(
          new Planned(
              rows.get(0).line(), new ImportPlan(rows.get(0).get("subject"), files, date, start)));
    }
  }

  /** Empty if the study already has the row's file, for that subject and device. */
  private Optional<Path> newFile(ListRow row, Set<String> devicesBefore) throws IOException {
    String device = row.get("device");
    // A list that was written on Windows parts its folders with backslashes.
    Path file =
        Disk.inputFile(
            UserPaths.of(
                row.get("file").replace('\\', '/'),
                requireNonNull(list.toAbsolutePath().getParent())));
    InstalledDriver driver =
        study.config().device(device, plugins).requireBinding(plugins).driver();
    if (!devicesBefore.add(device)) {
      throw new RefusedException(
          "%s has a second file of %s. If they are of different sessions, tell them apart in a column recording."
              .formatted(row.get("subject"), device));
    }
    String sha256 = FileContents.of(file, driver).sha256();
    Long earlier = linesOfContents.putIfAbsent(device + " " + sha256, row.line());
    Optional<Recording> holder =
        state.holding(new Manifest.Source("", null, sha256, List.of()), device);
    if (earlier != null) {
      throw new RefusedException(
          "%s holds the same bytes as the file in line %d, and would count twice."
              .formatted(row.get("file"), earlier));
    } else if (holder
        .filter(recording -> !recording.manifest().subject().equals(row.get("subject")))
        .isPresent()) {
      throw new RefusedException(
          "%s has already been imported for %s. If that was a mistake, first exclude it with 'concord exclude'."
              .formatted(row.get("file"), holder.get().manifest().subject()));
    }
    filesHeld += holder.isPresent() ? 1 : 0;
    return holder.isPresent() ? Optional.empty() : Optional.of(file);
  }

  /** What the rows of one recording say in a column; they need not all say it. */
  private <T> Optional<T> agreed(
      List<ListRow> rows, String column, Function<ListRow, Optional<T>> value) {
    List<T> values =
        rows.stream()
            .flatMap(
                row ->
                    faults
                        .attempt(row.line(), () -> value.apply(row))
                        .flatMap(found -> found)
                        .stream())
            .distinct()
            .toList();
    if (values.size() > 1) {
      faults.add(
          rows.get(0).line(),
          "The rows of this recording differ in their %s. Files that began apart need recordings of their own, in a column recording."
              .formatted(column));
    }
    return values.stream().findFirst();
  }
}
