package concord.capture.internal.decoding;

import concord.api.Connection;
import concord.common.internal.message.Notices;
import concord.common.internal.message.Progress;
import concord.common.internal.message.RefusedException;
import concord.study.internal.config.Binding;
import concord.study.internal.config.PortAddress;
import concord.study.internal.event.Manifest;
import concord.study.internal.event.RunSummary;
import concord.study.internal.journal.JournalEntry;
import concord.study.internal.journal.JournalReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Derives a processing run from a raw journal that is complete. */
public final class JournalReplay {
  private final Path folder;
  private final Manifest manifest;
  private final Notices notices;

  public JournalReplay(Path folder, Manifest manifest, Notices notices) {
    this.folder = folder;
    this.manifest = manifest;
    this.notices = notices;
  }

  /** A fault of the decoder refuses a file as a whole, but costs live bytes only that moment. */
  public RunSummary run(String device, int number, Binding binding) throws IOException {
    Manifest.Source source = manifest.sourceOf(device);
    boolean isFile = manifest.origin() == Manifest.Origin.IMPORT;
    String subject = isFile ? source.address() + " (" + device + ")" : device;
    Path journalFile = folder.resolve(source.journalName());
    Progress progress = new Progress("Decoding " + subject, Files.size(journalFile), notices);
    Connection connection =
        manifest.origin() == Manifest.Origin.LIVE
            ? PortAddress.connectionOf(source.address())
            : Connection.CALLED;
    // Held back, so that a file which is refused gets its one clear message and no others.
    List<String> warnings = new ArrayList<>();
    FileStart start = new FileStart();
    try (RunWriter run = new RunWriter(folder, manifest, device, number, binding, warnings::add);
        JournalReader journal = new JournalReader(journalFile)) {
      Consumer<RefusedException> faults =
          isFile ? FileDecoding.refuse(subject) : run.counter()::failed;
      DecoderRunner decoding =
          new DecoderRunner(binding, run.sink(), connection, Uplink.NONE, faults);
      if (isFile) {
        decoding.beginFile();
      }
      long damaged = 0;
      for (Optional<JournalEntry> entry = journal.next();
          entry.isPresent();
          entry = journal.next()) {
        if (journal.damagedBytes() > damaged) {
          damaged = journal.damagedBytes();
          decoding.skipDamage();
        }
        start.received(entry.get());
        decoding.feed(entry.get());
        progress.at(journal.position());
      }
      if (!isFile) {
        run.counter().expectCutLine();
        decoding.interrupt();
      }
      decoding.finish();
      RunSummary summary = run.seal();
      if (run.counter().hasValues() || summary.tally().rejected() == 0 || !isFile) {
        warnings.forEach(warning -> notices.warn(subject + ": " + warning));
      }
      if (isFile) {
        start.requireValues(run.counter(), subject, binding);
      }
      return summary;
    }
  }
}
