package concord.app.internal.cli;

import concord.study.internal.event.GovernanceEvent;
import concord.study.internal.subject.SubjectService;
import java.io.IOException;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "note",
    description = "Enter a protocol deviation, an adverse event or another note in the ledger.")
final class NoteCommand implements Action {
  @Parameters(paramLabel = "TEXT", description = "Never a subject's name.")
  private String text;

  @Option(names = "--subject", paramLabel = "CODE", description = "Whom it concerns.")
  private @Nullable String subject;

  @Option(names = "--deviation", description = "It is a deviation from the protocol.")
  private boolean deviation;

  @Option(
      names = "--adverse-event",
      description = "It is an adverse event. Concord reports it to nobody.")
  private boolean adverseEvent;

  @Override
  public void run(Environment environment) throws IOException {
    if (deviation && adverseEvent) {
      throw new WrongUsage(
          "Give --deviation or --adverse-event, and make a second note if it is both.");
    }
    new SubjectService(environment.study())
        .note(
            deviation
                ? GovernanceEvent.Noted.Kind.DEVIATION
                : adverseEvent
                    ? GovernanceEvent.Noted.Kind.ADVERSE_EVENT
                    : GovernanceEvent.Noted.Kind.NOTE,
            Optional.ofNullable(subject),
            text);
    environment.println("Noted. 'concord audit' shows it.");
  }
}
