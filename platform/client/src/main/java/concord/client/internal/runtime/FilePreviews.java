package concord.client.internal.runtime;

import concord.api.Channel;
import concord.capture.internal.inspecting.FileOutline;
import concord.capture.internal.inspecting.FileReading;
import concord.capture.internal.inspecting.FileSummary;
import concord.client.device.FilePreview;
import concord.client.internal.mapping.CaptureResults;
import concord.client.recording.Trace;
import concord.common.internal.message.Notices;
import concord.common.internal.text.Format;
import concord.study.internal.config.Binding;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads a file for a preview. Nothing is stored. */
public final class FilePreviews {
  private FilePreviews() {}

  public static FilePreview of(Path file, FileReading reading, Binding binding) throws IOException {
    List<String> warnings = new ArrayList<>();
    FileOutline outline = new FileOutline();
    FileSummary summary =
        FileSummary.asFarAsReadable(
            file,
            binding,
            outline,
            Notices.to((isWarning, message) -> warnings.add(message), progress -> {}));
    return new FilePreview(
        CaptureResults.file(reading, summary),
        outline.courses().entrySet().stream()
            .map(course -> trace(course.getKey(), course.getValue()))
            .toList(),
        List.copyOf(warnings));
  }

  private static Trace trace(Channel channel, List<FileOutline.Point> points) {
    return new Trace(
        channel.name(),
        channel.quantity().label(),
        Format.unit(channel.quantity().unit()),
        points.stream().map(FileOutline.Point::seconds).toList(),
        points.stream().map(point -> point.isGood() ? point.value() : Double.NaN).toList(),
        points.stream().map(point -> point.isGood() ? Double.NaN : point.value()).toList());
  }
}
