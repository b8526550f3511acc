package concord.capture.internal.port;

import concord.common.internal.text.Format;
import java.io.EOFException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.net.UnknownHostException;
import jdk.net.ExtendedSocketOptions;

/** An open TCP connection. */
final class SocketLink implements Link {
  private static final int CONNECT_TIMEOUT_MILLIS = 2000;

  private final Socket socket;

  SocketLink(Socket socket) throws IOException {
    this.socket = socket;
    socket.setSoTimeout((int) READ_TIMEOUT.toMillis());
    socket.setTcpNoDelay(true);
    // A pulled network cable closes nothing. Probes notice it in seconds instead of hours.
    socket.setKeepAlive(true);
    if (socket.supportedOptions().contains(ExtendedSocketOptions.TCP_KEEPIDLE)) {
      socket.setOption(ExtendedSocketOptions.TCP_KEEPIDLE, 5);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPINTERVAL, 2);
      socket.setOption(ExtendedSocketOptions.TCP_KEEPCOUNT, 3);
    }
  }

  static SocketLink call(String host, int number) throws IOException {
    Socket socket = new Socket();
    try {
      socket.connect(new InetSocketAddress(host, number), CONNECT_TIMEOUT_MILLIS);
      return new SocketLink(socket);
    } catch (IOException fault) {
      socket.close();
      String cause = fault instanceof UnknownHostException ? "unknown host" : Format.fault(fault);
      throw new IOException(
          "nothing answers at tcp://%s:%d (%s). Check the address, and that the device is on"
              .formatted(host, number, cause),
          fault);
    }
  }

  @Override
  public int read(byte[] buffer) throws IOException {
    try {
      int count = socket.getInputStream().read(buffer);
      if (count < 0) {
        throw new EOFException("the other end closed the connection");
      }
      return count;
    } catch (SocketTimeoutException quiet) {
      return 0;
    }
  }

  @Override
  public void write(byte[] bytes) throws IOException {
    socket.getOutputStream().write(bytes);
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
