package concord.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.stream.Stream;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** What a server needs for TLS, from an authority that nobody knows. */
record SelfSigned(SSLContext context, Certificate certificate) {
  private static final String PASSWORD = "for-tests";

  static SelfSigned forLoopback(Path folder) throws Exception {
    Path file = folder.resolve("server.p12");
    Path keytool = Path.of(System.getProperty("java.home"), "bin", "keytool");
    String options = "-genkeypair -alias server -keyalg EC -dname CN=test -ext san=ip:127.0.0.1";
    Stream<String> command =
        Stream.of(
                Stream.of(keytool.toString()),
                Stream.of(options.split(" ")),
                Stream.of("-keystore", file.toString(), "-storepass", PASSWORD))
            .flatMap(part -> part);
    assertThat(new ProcessBuilder(command.toList()).start().waitFor()).isZero();

    KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
    KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
    keys.init(store, PASSWORD.toCharArray());
    SSLContext context = SSLContext.getInstance("TLS");
    context.init(keys.getKeyManagers(), null, null);
    return new SelfSigned(context, store.getCertificate("server"));
  }
}
