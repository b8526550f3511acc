package concord.edf.internal;

import concord.api.export.DeviceData;
import concord.api.export.Exporter;
import concord.api.export.StudyData;
import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.osgi.service.component.annotations.Component;

/** Publishes the export format {@code edf}. */
@Component
public final class EdfExporter implements Exporter {
  @Override
  public String id() {
    return "edf";
  }

  @Override
  public String title() {
    return "One EDF+ file a recording: good values at 1 Hz, any waveforms, and marks and blood gases as annotations";
  }

  @Override
  public void export(StudyData study, Path folder) throws IOException {
    for (List<DeviceData> devices : study.recordings()) {
      RecordingSignals recording = new RecordingSignals(devices);
      if (!recording.isEmpty()) {
        DeviceData any = devices.get(0);
        try (OutputStream out =
            new BufferedOutputStream(
                Files.newOutputStream(
                    folder.resolve(any.subject() + "_" + any.recording() + ".edf")))) {
          new EdfWriter(recording, study.zone()).write(out);
        }
      }
    }
  }
}
