package concord.capture.internal.port;

import com.fazecast.jSerialComm.SerialPort;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.Platform;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/** Loads jSerialComm without letting it change how the program answers a closed terminal. */
public final class SerialLibrary {
  private static final int SIGHUP = 1;

  /** More than a {@code struct sigaction} takes on any system. Its contents are never looked at. */
  private static final int SIGACTION_BYTES = 512;

  private static boolean loaded;

  /** The one call of the C library that is needed. */
  public interface LibC extends Library {
    int sigaction(int signal, byte @Nullable [] action, byte @Nullable [] previous);
  }

  private SerialLibrary() {}

  /**
   * Has the native code loaded from an installation's folder, unless the user has named another.
   */
  public static void useNativesIn(Path folder) {
    if (!Files.isDirectory(folder)) {
      return;
    }
    // Left to itself on Windows, the library tries the code for Arm first.
    String processor = Platform.isARM() ? "aarch64" : Platform.is64Bit() ? "x86_64" : "x86";
    Path serial = Platform.isWindows() ? folder.resolve("Windows").resolve(processor) : folder;
    Properties properties = System.getProperties();
    properties.putIfAbsent("jSerialComm.library.path", serial.toAbsolutePath().toString());
    properties.putIfAbsent(
        "jna.boot.library.path",
        folder
            .resolve("com/sun/jna")
            .resolve(Platform.RESOURCE_PREFIX)
            .toAbsolutePath()
            .toString());
  }

  /**
   * The library makes the process ignore SIGHUP as it loads, so a recording would go on unseen
   * after its terminal was closed. Java cannot handle a signal that is ignored, so the earlier
   * handler is saved and put back through the C library. Under nohup that handler ignores the
   * signal too.
   */
  public static synchronized void load() throws IOException {
    if (loaded) {
      return;
    }
    try {
      if (Platform.isWindows()) {
        SerialPort.getVersion();
      } else {
        LibC libc = Native.load(Platform.C_LIBRARY_NAME, LibC.class);
        byte[] handler = new byte[SIGACTION_BYTES];
        boolean saved = libc.sigaction(SIGHUP, null, handler) == 0;
        SerialPort.getVersion();
        if (saved) {
          libc.sigaction(SIGHUP, handler, null);
        }
      }
    } catch (LinkageError fault) {
      throw new IOException(
          "the serial library could not be loaded. Concord's folder 'native' must be whole, and on a disk that is not mounted noexec; 'concord doctor' tells more",
          fault);
    }
    loaded = true;
  }
}
