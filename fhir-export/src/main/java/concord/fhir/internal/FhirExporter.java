package concord.fhir.internal;

import concord.api.export.Exporter;
import concord.api.export.StudyData;
import java.io.IOException;
import java.nio.file.Path;
import org.osgi.service.component.annotations.Component;

/** Publishes the export format {@code fhir}. It names no HAPI class, so listing it loads none. */
@Component
public final class FhirExporter implements Exporter {

  @Override
  public String id() {
    return "fhir";
  }

  @Override
  public String title() {
    return "FHIR R4 Patient, Device and Observation, as NDJSON";
  }

  @Override
  public void export(StudyData study, Path folder) throws IOException {
    // HAPI finds its parts through the context class loader, which is otherwise the host's.
    Thread thread = Thread.currentThread();
    ClassLoader hosts = thread.getContextClassLoader();
    thread.setContextClassLoader(FhirExporter.class.getClassLoader());
    try {
      new BulkFiles(study, folder).write();
    } finally {
      thread.setContextClassLoader(hosts);
    }
  }
}
