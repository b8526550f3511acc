package concord.testing.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLong;
import com.sun.jna.Platform;
import com.sun.jna.Pointer;
import com.sun.jna.ptr.IntByReference;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/**
 * The device's end of a serial cable. The other end is a symbolic link that comes and goes, as
 * those under {@code /dev/serial/by-id} do.
 */
public final class PseudoTerminal implements AutoCloseable {
  private static final int TERMIOS_BYTES = 256;
  private static final short POLLIN = 1;

  /** The calls of the C library that are needed. */
  public interface LibC extends Library {
    int openpty(
        IntByReference master, IntByReference slave, byte[] name, Pointer termios, Pointer size);

    int tcgetattr(int descriptor, byte[] termios);

    void cfmakeraw(byte[] termios);

    int tcsetattr(int descriptor, int when, byte[] termios);

    NativeLong write(int descriptor, byte[] bytes, NativeLong count);

    NativeLong read(int descriptor, byte[] bytes, NativeLong count);

    int close(int descriptor);

    int tcflow(int descriptor, int action);

    int poll(byte[] descriptors, int count, int timeoutMillis);
  }

  private final LibC libc;
  private final Path link;
  private final IntByReference master = new IntByReference();
  private final IntByReference slave = new IntByReference();
  private boolean plugged;

  /** Starts plugged in. */
  public PseudoTerminal(Path link) throws IOException {
    Prerequisite.require(!Platform.isWindows(), "this system has no pseudo-terminals");
    this.libc = Native.load("util", LibC.class);
    this.link = link;
    plugIn();
  }

  public Path port() {
    return link;
  }

  public void plugIn() throws IOException {
    byte[] name = new byte[128];
    if (libc.openpty(master, slave, name, Pointer.NULL, Pointer.NULL) != 0) {
      throw new IOException("openpty failed with error " + Native.getLastError());
    }
    // A new terminal echoes and rewrites line ends, which no serial cable does.
    byte[] termios = new byte[TERMIOS_BYTES];
    libc.tcgetattr(slave.getValue(), termios);
    libc.cfmakeraw(termios);
    libc.tcsetattr(slave.getValue(), 0, termios);
    Files.createSymbolicLink(link, Path.of(Native.toString(name)));
    plugged = true;
  }

  public void unplug() throws IOException {
    plugged = false;
    Files.delete(link);
    libc.close(master.getValue());
    libc.close(slave.getValue());
  }

  public void send(String text) throws IOException {
    byte[] rest = text.getBytes(ISO_8859_1);
    while (rest.length > 0) {
      int written = libc.write(master.getValue(), rest, new NativeLong(rest.length)).intValue();
      if (written < 0) {
        throw new IOException("write failed with error " + Native.getLastError());
      }
      rest = Arrays.copyOfRange(rest, written, rest.length);
    }
  }

  /** Blocks until the other end has written something. */
  public String receive() {
    byte[] bytes = new byte[4096];
    int count = libc.read(master.getValue(), bytes, new NativeLong(bytes.length)).intValue();
    return new String(bytes, 0, Math.max(0, count), ISO_8859_1);
  }

  /** What the other end has written so far. It does not wait. */
  public String receiveWaiting() {
    byte[] watched =
        ByteBuffer.allocate(8)
            .order(ByteOrder.nativeOrder())
            .putInt(master.getValue())
            .putShort(POLLIN)
            .array();
    return libc.poll(watched, 1, 0) > 0 ? receive() : "";
  }

  /** As a terminal, it makes a program's writes wait, or lets them go on. */
  public void takeOutput(boolean takes) {
    int suspend = Platform.isMac() ? 1 : 0;
    libc.tcflow(slave.getValue(), takes ? suspend + 1 : suspend);
  }

  @Override
  public void close() throws IOException {
    if (plugged) {
      unplug();
    }
  }
}
