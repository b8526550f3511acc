package concord.edf.internal;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.stream.Collectors.joining;

import concord.api.Quantity;
import concord.api.Range;
import concord.api.export.DeviceData;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Writes one recording as continuous EDF+, in records of one second. */
final class EdfWriter {
  private static final long MAX_VALUES = 100_000_000;
  private static final DateTimeFormatter START =
      DateTimeFormatter.ofPattern("dd.MM.uuHH.mm.ss", Locale.ROOT);
  private static final DateTimeFormatter START_DATE =
      DateTimeFormatter.ofPattern("dd-MMM-uuuu", Locale.ENGLISH);

  private final RecordingSignals recording;
  private final ZonedDateTime start;
  private final int seconds;
  private final List<Column> columns = new ArrayList<>();
  private final Map<Integer, ByteArrayOutputStream> annotations = new HashMap<>();
  private final int annotationBytes;

  private record Column(RecordingSignals.Name name, int samples, FloatBuffer values, Scale scale) {}

  EdfWriter(RecordingSignals recording, ZoneId zone) throws IOException {
    Map<RecordingSignals.Name, OutgoingSignal> signals = recording.signals();
    Range span =
        Range.of(
            DoubleStream.concat(
                signals.values().stream()
                    .map(OutgoingSignal::span)
                    .flatMapToDouble(one -> DoubleStream.of(one.low(), one.high())),
                recording.texts().stream()
                    .mapToDouble(text -> OutgoingSignal.seconds(text.time()))));
    long first = (long) Math.floor(span.low());
    long length = (long) Math.floor(span.high()) - first + 1;
    if (length * (1 + signals.values().stream().mapToLong(OutgoingSignal::samples).sum())
        > MAX_VALUES) {
      throw new IOException(
          "The recording %s spans %d s, which would take more than 100 million values in EDF. Choose fewer channels, or check that none of its times is garbled"
              .formatted(recording.id(), length));
    }
    this.recording = recording;
    this.start = Instant.ofEpochSecond(first).atZone(zone);
    this.seconds = (int) length;
    signals.forEach(
        (name, signal) -> {
          float[] values = signal.values(first, seconds);
          columns.add(
              new Column(name, signal.samples(), FloatBuffer.wrap(values), Scale.of(values)));
        });
    for (DeviceData.Mark text : recording.texts()) {
      double onset = Duration.between(start.toInstant(), text.time()).toMillis() / 1000.0;
      annotations
          .computeIfAbsent((int) onset, second -> new ByteArrayOutputStream())
          .writeBytes(new Annotation(onset, List.of(text.text())).bytes());
    }
    int longest =
        timeKeeping(seconds).length
            + annotations.values().stream().mapToInt(ByteArrayOutputStream::size).max().orElse(0);
    this.annotationBytes = longest + longest % 2;
  }

  /** As EDF+ writes units, in ASCII. */
  static String unit(Quantity quantity) {
    return switch (quantity.unit()) {
      case "mm[Hg]" -> "mmHg";
      case "Cel" -> "degC";
      case "/min" -> "bpm";
      case "1", "[pH]" -> "";
      default -> quantity.unit().replaceAll("[\\[\\]]", "");
    };
  }

  void write(OutputStream out) throws IOException {
    out.write(header().getBytes(US_ASCII));
    ByteBuffer record =
        ByteBuffer.allocate(2 * columns.stream().mapToInt(Column::samples).sum() + annotationBytes)
            .order(ByteOrder.LITTLE_ENDIAN);
    for (int second = 0; second < seconds; second++) {
      Arrays.fill(record.clear().array(), (byte) 0);
      for (Column column : columns) {
        for (int at = second * column.samples(); at < (second + 1) * column.samples(); at++) {
          record.putShort((short) column.scale().digital(column.values().get(at)));
        }
      }
      record.put(timeKeeping(second));
      Optional.ofNullable(annotations.get(second))
          .ifPresent(texts -> record.put(texts.toByteArray()));
      out.write(record.array());
    }
  }

  /**
   * EDF has no field for a zone, so the offset of its start stands among the words about the
   * recording.
   */
  private String header() {
    String about =
        "Startdate %s %s X Concord UTC%s%s"
            .formatted(
                START_DATE.format(start).toUpperCase(Locale.ROOT),
                recording.id(),
                start.getOffset().getId().replace("Z", ""),
                recording.isSimulated() ? " " + FileHeader.SIMULATED : "");
    return field("0", 8)
        + field(recording.subject() + " X X X", 80)
        + field(about, 80)
        + START.format(start)
        + field(String.valueOf(FileHeader.BYTES + SignalHeader.BYTES * (columns.size() + 1)), 8)
        + field("EDF+C", 44)
        + field(String.valueOf(seconds), 8)
        + field("1", 8)
        + field(String.valueOf(columns.size() + 1), 4)
        + each(
            16,
            column -> column.name().channel().name() + " " + column.name().device(),
            SignalHeader.ANNOTATIONS)
        + each(80, column -> column.name().device() + "." + column.name().channel().name(), "")
        + each(8, column -> unit(column.name().channel().quantity()), "")
        + each(8, column -> Scale.written(column.scale().physicalMin()), "-1")
        + each(8, column -> Scale.written(column.scale().physicalMax()), "1")
        + each(8, column -> String.valueOf(Scale.DIGITAL_MIN), String.valueOf(Short.MIN_VALUE))
        + each(
            8,
            column -> String.valueOf(column.scale().digitalMax()),
            String.valueOf(Short.MAX_VALUE))
        + each(80, column -> SignalHeader.GAP_NOTE, "")
        + each(8, column -> String.valueOf(column.samples()), String.valueOf(annotationBytes / 2))
        + each(32, column -> "", "");
  }

  /** One field for each signal, of which the annotations are the last. */
  private String each(int width, Function<Column, String> ofColumn, String ofAnnotations) {
    return Stream.concat(columns.stream().map(ofColumn), Stream.of(ofAnnotations))
        .map(text -> field(text, width))
        .collect(joining());
  }

  private static byte[] timeKeeping(int second) {
    return new Annotation(second, List.of()).bytes();
  }

  private static String field(String text, int width) {
    return (text.replaceAll("[^ -~]", "_") + " ".repeat(width)).substring(0, width);
  }
}
