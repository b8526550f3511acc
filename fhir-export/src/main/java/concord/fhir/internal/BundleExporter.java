package concord.fhir.internal;

import concord.api.export.Exporter;
import concord.api.export.StudyData;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.osgi.service.component.annotations.Component;

/** Writes transaction Bundles that can be sent in order, and sent again without harm. */
@Component
public final class BundleExporter implements Exporter {
  private static final int ENTRIES_A_BUNDLE = 500;

  @Override
  public String id() {
    return "fhir-bundles";
  }

  @Override
  public String title() {
    return "FHIR R4 as transaction Bundles, to be posted in the order of their names";
  }

  @Override
  public void export(StudyData study, Path folder) throws IOException {
    Bundles bundles = new Bundles(folder);
    new ResourceStream(study).whole(bundles);
    bundles.flush();
  }

  private static final class Bundles implements Entry.Sink {
    private final Path folder;
    private final List<String> puts = new ArrayList<>();
    private int written;

    Bundles(Path folder) {
      this.folder = folder;
    }

    @Override
    public void accept(Entry entry) throws IOException {
      puts.add(entry.asPut("urn:uuid:" + entry.id()));
      if (puts.size() == ENTRIES_A_BUNDLE) {
        flush();
      }
    }

    void flush() throws IOException {
      if (!puts.isEmpty()) {
        Files.writeString(
            folder.resolve(String.format(Locale.ROOT, "Bundle-%06d.json", ++written)),
            Entry.bundle("transaction", puts));
      }
      puts.clear();
    }
  }
}
