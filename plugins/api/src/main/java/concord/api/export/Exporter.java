package concord.api.export;

import java.io.IOException;
import java.nio.file.Path;

/** One output format. Publish it as a Declarative Services component. */
public interface Exporter {

  /** What users type after {@code concord export}. */
  String id();

  /** One line that says what is written. */
  String title();

  /**
   * Writes files into an empty folder. The platform moves them to where the user asked only if this
   * returns, and notes each in the ledger.
   */
  void export(StudyData study, Path folder) throws IOException;
}
