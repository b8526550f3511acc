package concord.app.internal.cli;

import concord.core.internal.study.Subject;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "enroll",
    description = "Enrol a subject under a code. Nobody is recorded or imported without one.")
final class EnrollCommand implements Action {
  @Parameters(paramLabel = "CODE", description = "Such as S01; never a name or a record number.")
  private String code;

  @Option(
      names = "--consent",
      paramLabel = "FORM",
      description = "The consent form that was signed.")
  private @Nullable String consent;

  @Option(names = "--waiver", paramLabel = "REASON", description = "Why no consent is needed.")
  private @Nullable String waiver;

  @Option(
      names = "--attr",
      paramLabel = "KEY=VALUE",
      description = "Such as sex=F or skin_tone=7; may be repeated.")
  private Map<String, String> attributes = new LinkedHashMap<>();

  @Override
  public void run(Environment environment) throws IOException {
    if ((consent == null) == (waiver == null)) {
      throw new WrongUsage("Give either --consent FORM or --waiver REASON.");
    }
    environment.study().enroll(new Subject(code, consent, waiver, attributes));
    environment.println("Enrolled " + code + ".");
  }
}
