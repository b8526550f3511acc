package concord.capture.internal.port;

import com.fazecast.jSerialComm.SerialPort;
import com.fazecast.jSerialComm.SerialPortInvalidPortException;
import concord.api.LineSettings;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * An open serial port. A port object resolves its link only once, so each connection makes a new
 * one.
 */
final class SerialLink implements Link {
  private static final int WRITE_TIMEOUT_MILLIS = 2000;

  private static final Duration SHUTDOWN_TIMEOUT = Duration.ofSeconds(10);
  private static final Set<SerialLink> OPEN = ConcurrentHashMap.newKeySet();
  private static final AtomicBoolean GUARDING_SHUTDOWN = new AtomicBoolean();

  private final SerialPort port;

  private SerialLink(SerialPort port) {
    this.port = port;
    OPEN.add(this);
    if (!GUARDING_SHUTDOWN.getAndSet(true)) {
      SerialPort.addShutdownHook(new Thread(SerialLink::awaitAllClosed));
    }
  }

  static SerialLink open(String name, LineSettings line) throws IOException {
    checkFile(name);
    SerialLibrary.load();
    SerialPort port;
    try {
      port = SerialPort.getCommPort(name);
    } catch (SerialPortInvalidPortException invalid) {
      throw absent(name);
    }
    port.setComPortParameters(
        line.baud(),
        line.dataBits(),
        line.stopBits() == 2 ? SerialPort.TWO_STOP_BITS : SerialPort.ONE_STOP_BIT,
        parity(line));
    port.setFlowControl(flowControl(line));
    port.setComPortTimeouts(
        SerialPort.TIMEOUT_READ_SEMI_BLOCKING | SerialPort.TIMEOUT_WRITE_BLOCKING,
        (int) READ_TIMEOUT.toMillis(),
        WRITE_TIMEOUT_MILLIS);
    if (!port.openPort(0)) {
      // The library's error code says "no such file" for a busy port, so it is not passed on.
      throw new IOException(
          name
              + " could not be opened at "
              + line
              + ". Close any other program that uses it, and check that it is a serial port");
    }
    return new SerialLink(port);
  }

  /** Given a path that does not exist, the library would try the same name under /dev instead. */
  static void checkFile(String name) throws IOException {
    if (!name.startsWith("/")) {
      return;
    }
    Path path = Path.of(name);
    if (!Files.exists(path)) {
      throw absent(name);
    }
    if (Files.isRegularFile(path) || Files.isDirectory(path)) {
      throw new IOException(
          name + " is a file or folder, not a serial port. To read a file, use 'concord import'");
    }
    if (!Files.isReadable(path) || !Files.isWritable(path)) {
      throw new IOException(
          "you may not use "
              + name
              + ". On Linux, join the group that owns it (usually dialout) and log in again");
    }
  }

  static IOException absent(String name) {
    return new IOException(
        "there is no port " + name + ". Check the cable; 'concord ports' lists the ports");
  }

  private static int parity(LineSettings line) {
    return switch (line.parity()) {
      case NONE -> SerialPort.NO_PARITY;
      case EVEN -> SerialPort.EVEN_PARITY;
      case ODD -> SerialPort.ODD_PARITY;
    };
  }

  private static int flowControl(LineSettings line) {
    return switch (line.flowControl()) {
      case NONE -> SerialPort.FLOW_CONTROL_DISABLED;
      case RTS_CTS -> SerialPort.FLOW_CONTROL_RTS_ENABLED | SerialPort.FLOW_CONTROL_CTS_ENABLED;
      case XON_XOFF ->
          SerialPort.FLOW_CONTROL_XONXOFF_IN_ENABLED | SerialPort.FLOW_CONTROL_XONXOFF_OUT_ENABLED;
    };
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    int count = port.readBytes(buffer, buffer.length);
    if (count < 0) {
      throw new IOException("the port went away");
    }
    return count;
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    if (port.writeBytes(bytes, bytes.length) != bytes.length) {
      throw new IOException("the port accepts no more data");
    }
  }

  @Override
  public void close() {
    port.closePort();
    OPEN.remove(this);
  }

  /** At Ctrl-C the library would close the ports before their readers had taken the last bytes. */
  private static void awaitAllClosed() {
    long began = System.nanoTime();
    while (!OPEN.isEmpty() && System.nanoTime() - began < SHUTDOWN_TIMEOUT.toNanos()) {
      LockSupport.parkNanos(READ_TIMEOUT.toNanos());
    }
  }
}
