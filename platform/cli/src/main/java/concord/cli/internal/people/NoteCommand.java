package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.client.Subjects;
import concord.client.people.NoteKind;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "note",
    description = "Enter a protocol deviation, an adverse event or another note in the ledger.")
public final class NoteCommand implements Action {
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
      throw new UsageException(
          "Give --deviation or --adverse-event, and make a second note if it is both.");
    }
    NoteKind kind =
        deviation ? NoteKind.DEVIATION : adverseEvent ? NoteKind.ADVERSE_EVENT : NoteKind.NOTE;
    Subjects subjects = environment.study().subjects();
    if (subject == null) {
      subjects.note(kind, text);
    } else {
      subjects.note(kind, subject, text);
    }
    environment.println("Noted. 'concord audit' shows it.");
  }
}
