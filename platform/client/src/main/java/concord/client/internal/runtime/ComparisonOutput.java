package concord.client.internal.runtime;

import concord.analysis.internal.findings.Outcome;
import concord.client.analysis.OutputFiles;
import concord.study.internal.folder.StudyLog;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Gives a comparison's text, JSON and files, which differ between a study and a table. */
public sealed interface ComparisonOutput permits StudyComparison, TableComparison {
  Outcome outcome();

  default List<String> assumptions() {
    return List.of();
  }

  Optional<StudyLog> log();

  String text();

  String json();

  List<Path> write(OutputFiles wanted) throws IOException;
}
