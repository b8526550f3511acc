package concord.fhir.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.export.Exporter;
import concord.api.export.StudyData;
import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import org.osgi.service.component.annotations.Component;

/** One NDJSON file for each type of resource. It names no HAPI class, so listing it loads none. */
@Component
public final class NdjsonExporter implements Exporter {
  @Override
  public String id() {
    return "fhir";
  }

  @Override
  public String title() {
    return "FHIR R4 as NDJSON, one file for each type of resource";
  }

  @Override
  public void export(StudyData study, Path folder) throws IOException {
    try (OpenFiles files = new OpenFiles(folder)) {
      new ResourceStream(study).whole(files);
    }
  }

  private static final class OpenFiles implements Entry.Sink, Closeable {
    private final Path folder;
    private final Map<String, OutputStream> byType = new HashMap<>();

    OpenFiles(Path folder) {
      this.folder = folder;
    }

    @Override
    public void accept(Entry entry) throws IOException {
      OutputStream file = byType.get(entry.type());
      if (file == null) {
        file =
            new BufferedOutputStream(
                Files.newOutputStream(folder.resolve(entry.type() + ".ndjson")), 1 << 16);
        byType.put(entry.type(), file);
      }
      file.write(entry.json().getBytes(UTF_8));
      file.write('\n');
    }

    @Override
    public void close() throws IOException {
      for (OutputStream file : byType.values()) {
        file.close();
      }
    }
  }
}
