package concord.client.analysis;

import concord.client.common.Request;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/**
 * The files to write from a result. Each replaces only an earlier file of its own kind, so a slip
 * in a name costs no data.
 */
public final class OutputFiles extends Request<OutputFiles> {

  private Optional<Path> report = Optional.empty();
  private Optional<Path> figures = Optional.empty();
  private Optional<Path> pairs = Optional.empty();
  private Optional<Path> candidates = Optional.empty();
  private Optional<Path> points = Optional.empty();
  private Optional<Path> calibration = Optional.empty();
  private List<String> command = List.of();

  private OutputFiles() {
    super(OutputFiles.class);
  }

  public static OutputFiles none() {
    return new OutputFiles();
  }

  /** An HTML report with plots. */
  public OutputFiles withReport(Path report) {
    require(
        report.toString().matches("(?i).*\\.html?"),
        "report",
        "is an HTML page, so its name must end in .html.");
    return with(copy -> copy.report = Optional.of(report));
  }

  /** A folder that gets each plot as an SVG file. */
  public OutputFiles withFigures(Path figures) {
    return with(copy -> copy.figures = Optional.of(figures));
  }

  /** The pairs of a study's comparison, as CSV. */
  public OutputFiles withPairs(Path pairs) {
    return with(copy -> copy.pairs = Optional.of(pairs));
  }

  /** The same, with all that was left out and why. */
  public OutputFiles withCandidates(Path candidates) {
    return with(copy -> copy.candidates = Optional.of(candidates));
  }

  /** The settled values of a bench sweep, as a table to calibrate by. */
  public OutputFiles withPoints(Path points) {
    return with(copy -> copy.points = Optional.of(points));
  }

  /** A calibration that is fitted to a bench sweep. */
  public OutputFiles withCalibration(Path calibration) {
    return with(copy -> copy.calibration = Optional.of(calibration));
  }

  /**
   * The arguments of a {@code concord} command that gives the same figures, for the foot of the
   * report.
   */
  public OutputFiles withCommand(List<String> command) {
    return with(copy -> copy.command = List.copyOf(command));
  }

  public Optional<Path> report() {
    return report;
  }

  public Optional<Path> figures() {
    return figures;
  }

  public Optional<Path> pairs() {
    return pairs;
  }

  public Optional<Path> candidates() {
    return candidates;
  }

  public Optional<Path> points() {
    return points;
  }

  public Optional<Path> calibration() {
    return calibration;
  }

  public List<String> command() {
    return command;
  }
}
