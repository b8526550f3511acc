package concord.cli.internal.exchange;

import static concord.cli.internal.command.Options.ifGiven;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.help.Examples;
import concord.client.common.ConcordException;
import concord.client.common.Formats;
import concord.client.exchange.PullRequest;
import concord.client.exchange.PullResult;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "pull",
    description = "Fetch the subjects' blood gases from a health record.",
    footer =
        "It fetches the results from the time of their recordings. Run it again to get corrections.")
@Examples({
  "# Use your own server's URL, and its id of the patient.",
  "printf 'subject,patient\\nSIM1,12345\\n' > ../patients.csv",
  "concord pull https://fhir.example.org/r4 --ehr ../patients.csv"
})
public final class PullCommand implements Action {
  @Parameters(
      paramLabel = "URL",
      description =
          "The server's base URL. It must use https, unless the server is on this machine.")
  private String url;

  @Option(
      names = "--ehr",
      required = true,
      paramLabel = "MAPPING",
      description = "A table with the columns subject and patient. Keep it outside the study.")
  private Path mapping;

  @Option(
      names = "--subject",
      paramLabel = "CODE",
      split = ",",
      description = "Fetch only these subjects (default: all in the table).")
  private List<String> subjects = new ArrayList<>();

  @Option(
      names = "--device",
      paramLabel = "NAME",
      description = "Store the results under this device's name (default: ehr).")
  private @Nullable String device;

  @Mixin private ServerOptions server = new ServerOptions();

  @Override
  public void run(Environment environment) throws IOException {
    PullRequest request = PullRequest.of(url, mapping).withSubjects(subjects);
    request = ifGiven(request, device, PullRequest::withDevice);
    request = ifGiven(request, server.authorities(), PullRequest::withCaFile);
    request = ifGiven(request, server.timeout(), PullRequest::withTimeout);
    request = ifGiven(request, server.smartClient(), PullRequest::withSmartClient);
    request = ifGiven(request, server.token(environment.secrets()), PullRequest::withToken);
    List<PullResult> results = environment.study().exchange().pull(request);
    if (results.isEmpty()) {
      throw new ConcordException(
          "No subject of this study is in " + mapping + ", or all who are have withdrawn.");
    }
    for (PullResult result : results) {
      String news =
          Formats.count(result.draws(), "draw")
              + " new or changed, as the device "
              + request.device();
      environment.println(
          result.subject()
              + ": "
              + result.recording().map(id -> news + " in " + id).orElse("nothing new")
              + ".");
    }
  }
}
