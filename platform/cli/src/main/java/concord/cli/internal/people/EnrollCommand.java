package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.client.people.ConsentRequest;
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
public final class EnrollCommand implements Action {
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
    ConsentRequest given = consent.request();
    environment.study().subjects().enroll(code, given, attributes);
    environment.println("Enrolled " + code + ".");
  }
}
