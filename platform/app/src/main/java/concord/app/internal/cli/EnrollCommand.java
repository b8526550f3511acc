package concord.app.internal.cli;

import concord.study.internal.folder.StudyFolder;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "enroll",
    description = "Enrol a subject under a code. Nobody is recorded or imported without one.",
    sortOptions = false)
final class EnrollCommand implements Action {
  @Parameters(paramLabel = "CODE", description = "Such as S01; never a name or a record number.")
  private String code;

  @Mixin private ConsentOptions consent = new ConsentOptions();

  @Option(
      names = "--attr",
      paramLabel = "KEY=VALUE",
      description = "Such as sex=F or skin_tone=7; may be repeated.")
  private Map<String, String> attributes = new LinkedHashMap<>();

  @Override
  public void run(Environment environment) throws IOException {
    consent.check();
    StudyFolder study = environment.study();
    new SubjectService(study).enroll(code, consent.in(study), attributes);
    environment.println("Enrolled " + code + ".");
  }
}
