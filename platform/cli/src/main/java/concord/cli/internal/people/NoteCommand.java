package concord.cli.internal.people;

import concord.cli.internal.command.Action;
import concord.cli.internal.command.Environment;
import concord.cli.internal.command.UsageException;
import concord.cli.internal.help.Examples;
import concord.client.Subjects;
import concord.client.people.NoteKind;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
    name = "note",
    description = "Enter a protocol deviation, an adverse event or another note.")
@Examples({"concord note \"The probe was moved\" --subject SIM1 --deviation"})
public final class NoteCommand implements Action {
  @Parameters(paramLabel = "TEXT", description = "What happened. Never include a subject's name.")
  private String text;

  @Option(names = "--subject", paramLabel = "CODE", description = "The subject whom it concerns.")
  private @Nullable String subject;

  @Option(names = "--deviation", description = "Enter it as a deviation from the protocol.")
  private boolean deviation;

  @Option(
      names = "--adverse-event",
      description = "Enter it as an adverse event. Concord notifies nobody.")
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
