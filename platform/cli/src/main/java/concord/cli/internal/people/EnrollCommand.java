package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.client.common.Formats;
import concord.client.people.ConsentRequest;
import concord.client.people.ListEnrolmentResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(name = "enroll", description = "Enrol a subject, so that they can be recorded.")
@Examples({"concord enroll S01 --consent \"Form v1\" --attr sex=F --attr skin_tone=7"})
public final class EnrollCommand implements Action {
  @Parameters(
      arity = "0..1",
      paramLabel = "CODE",
      description = "The subject's code, such as S01. Never use a name or a record number.")
  private @Nullable String code;

  @Option(
      names = "--from",
      paramLabel = "FILE",
      description =
          "Enrol everyone in a table with the columns subject, consent or waiver, and any attributes.")
  private @Nullable Path list;

  @Mixin private ConsentOptions consent = new ConsentOptions();

  @Option(
      names = "--attr",
      paramLabel = "KEY=VALUE",
      description = "Give the subject an attribute, such as sex=F or skin_tone=7. May be repeated.")
  private Map<String, String> attributes = new LinkedHashMap<>();

  @Override
  public void run(Environment environment) throws IOException {
    if (code != null && list == null) {
      ConsentRequest given = consent.request();
      environment.study().subjects().enroll(code, given, attributes);
      environment.println("Enrolled " + code + ".");
    } else if (code == null && list != null && !consent.areGiven() && attributes.isEmpty()) {
      ListEnrolmentResult result = environment.study().subjects().enrollList(list);
      environment.println(
          "Enrolled "
              + Formats.count(result.enrolled().size(), "subject")
              + "."
              + (result.alreadyEnrolled().isEmpty()
                  ? ""
                  : " The study already had " + result.alreadyEnrolled().size() + " of the list."));
    } else {
      throw new UsageException("Give either a CODE and its consent, or --from FILE alone.");
    }
  }
}
