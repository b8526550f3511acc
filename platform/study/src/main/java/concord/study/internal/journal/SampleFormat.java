package concord.study.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.api.DeviceTime;
import concord.api.Quality;
import java.io.DataInput;
import java.io.DataInputStream;
import java.io.DataOutput;
import java.io.IOException;
import java.time.Duration;
import java.util.List;

/** The fields and record tags of a sample file, which docs/formats.md lays out. */
final class SampleFormat {
  static final FileHeader HEADER = new FileHeader("concord-samples", 1);

  static final int CHANNEL = 'N';
  static final int READING = 'T';
  static final int SAMPLE = 'S';
  static final int SPECIMEN = 'B';
  static final int WAVEFORM = 'W';
  static final int EVENT = 'E';
  static final int REJECTION = 'R';
  static final int INTERRUPTION = 'I';

  /** Indexed by stored code. */
  static final List<Quality> QUALITIES =
      List.of(Quality.GOOD, Quality.QUESTIONABLE, Quality.INVALID, Quality.MISSING);

  private static final ClockKind[] CLOCKS = ClockKind.values();

  private SampleFormat() {}

  static void writeText(DataOutput out, String text) throws IOException {
    byte[] bytes = text.getBytes(UTF_8);
    out.writeInt(bytes.length);
    out.write(bytes);
  }

  static String readText(DataInputStream in) throws IOException {
    return new String(in.readNBytes(in.readInt()), UTF_8);
  }

  static void writeTime(DataOutput out, DeviceTime time) throws IOException {
    Duration sinceZero = time.sinceZero();
    out.writeByte(ClockKind.of(time).code);
    out.writeLong(sinceZero.toSeconds());
    out.writeInt(sinceZero.toNanosPart());
  }

  static DeviceTime readTime(DataInput in) throws IOException {
    byte code = in.readByte();
    Duration sinceZero = Duration.ofSeconds(in.readLong(), in.readInt());
    for (ClockKind kind : CLOCKS) {
      if (kind.code == code) {
        return kind.at(sinceZero);
      }
    }
    throw new IOException("unknown kind of clock " + code);
  }
}
