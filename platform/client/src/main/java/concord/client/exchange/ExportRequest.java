package concord.client.exchange;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** An export to files. It has subjects' codes and true times, unless it is de-identified. */
public final class ExportRequest extends Request<ExportRequest> {

  private static final String NOT_BOTH =
      "holds true times and marks, and so cannot be de-identified.";

  private final String format;
  private final Path folder;
  private DataSelection selection = DataSelection.all();
  private boolean wide;
  private Optional<List<String>> deidentifiedAttributes = Optional.empty();

  private ExportRequest(String format, Path folder) {
    super(ExportRequest.class);
    this.format = format;
    this.folder = folder;
  }

  /**
   * The format is {@code csv}, {@code fhir} or another that a plugin offers. An earlier export in
   * the folder is replaced.
   */
  public static ExportRequest of(String format, Path folder) {
    requireNoNull(format, folder);
    return new ExportRequest(format, folder);
  }

  /** Which values to export. The default is all. */
  public ExportRequest withSelection(DataSelection selection) {
    requireNoNull(selection);
    return with(copy -> copy.selection = selection);
  }

  /**
   * For CSV: gives elapsed times and fresh random codes, no free text, and only these attributes of
   * the subjects.
   */
  public ExportRequest deidentified(List<String> attributes) {
    require(!wide, "wide", NOT_BOTH);
    return with(copy -> copy.deidentifiedAttributes = Optional.of(List.copyOf(attributes)));
  }

  /**
   * For CSV: gives one row for each second, or each of the selection's intervals, and one column a
   * channel.
   */
  public ExportRequest withWide(boolean wide) {
    require(!wide || deidentifiedAttributes.isEmpty(), "wide", NOT_BOTH);
    return with(copy -> copy.wide = wide);
  }

  public boolean wide() {
    return wide;
  }

  public String format() {
    return format;
  }

  public Path folder() {
    return folder;
  }

  public DataSelection selection() {
    return selection;
  }

  public Optional<List<String>> deidentifiedAttributes() {
    return deidentifiedAttributes;
  }
}
