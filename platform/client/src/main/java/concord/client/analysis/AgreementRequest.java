package concord.client.analysis;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Which two columns of a table to compare. Each row is one pair. */
public final class AgreementRequest extends Request<AgreementRequest> {

  private final TableFile table;
  private final String test;
  private final String reference;
  private List<String> otherTests = List.of();
  private Optional<String> subjectColumn = Optional.empty();
  private List<String> missingMarks = List.of();
  private AnalysisOptions analysis = AnalysisOptions.defaults();
  private Path studyFolder = Path.of(".");

  private AgreementRequest(TableFile table, String test, String reference) {
    super(AgreementRequest.class);
    this.table = table;
    this.test = test;
    this.reference = reference;
  }

  /** A column is given by its name, or by its position from 1. */
  public static AgreementRequest of(TableFile table, String test, String reference) {
    requireNoNull(table, test, reference);
    return new AgreementRequest(table, test, reference);
  }

  /** Compares these columns with the same reference too, and each two tests with each other. */
  public AgreementRequest withOtherTests(List<String> otherTests) {
    return with(copy -> copy.otherTests = List.copyOf(otherTests));
  }

  /** Needed where a subject has several rows, which must then be in time order. */
  public AgreementRequest withSubjectColumn(String subjectColumn) {
    return with(copy -> copy.subjectColumn = Optional.of(subjectColumn));
  }

  /** What stands for "no value" besides empty cells, dashes and NA, such as -999. */
  public AgreementRequest withMissingMarks(List<String> missingMarks) {
    return with(copy -> copy.missingMarks = List.copyOf(missingMarks));
  }

  /** The ranges, subgroups and criteria. */
  public AgreementRequest withAnalysis(AnalysisOptions analysis) {
    requireNoNull(analysis);
    return with(copy -> copy.analysis = analysis);
  }

  /** The study whose own criteria may be named. The default is the current folder. */
  public AgreementRequest withStudyFolder(Path studyFolder) {
    requireNoNull(studyFolder);
    return with(copy -> copy.studyFolder = studyFolder);
  }

  public TableFile table() {
    return table;
  }

  public String test() {
    return test;
  }

  public List<String> otherTests() {
    return otherTests;
  }

  public String reference() {
    return reference;
  }

  public Optional<String> subjectColumn() {
    return subjectColumn;
  }

  public List<String> missingMarks() {
    return missingMarks;
  }

  public AnalysisOptions analysis() {
    return analysis;
  }

  public Path studyFolder() {
    return studyFolder;
  }
}
