package concord.fhir.internal.push;

import static java.nio.charset.StandardCharsets.US_ASCII;

import concord.api.Attachment;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;
import javax.net.ssl.TrustManagerFactory;
import javax.net.ssl.X509TrustManager;
import org.jspecify.annotations.Nullable;

/** The certificate authorities that TLS trusts. */
final class Trust {
  private Trust() {}

  /** Java's own authorities stay, since the log-in may be at a public host. */
  static SSLContext alsoIn(Attachment file) throws IOException {
    try {
      List<Certificate> authorities = new ArrayList<>(certificates(file));
      for (TrustManager usual : managers(null)) {
        if (usual instanceof X509TrustManager manager) {
          authorities.addAll(List.of(manager.getAcceptedIssuers()));
        }
      }
      KeyStore store = KeyStore.getInstance(KeyStore.getDefaultType());
      store.load(null, null);
      for (Certificate authority : authorities) {
        store.setCertificateEntry("authority " + store.size(), authority);
      }
      SSLContext context = SSLContext.getInstance("TLS");
      context.init(null, managers(store), null);
      return context;
    } catch (GeneralSecurityException fault) {
      throw new IOException("TLS could not be set up: " + fault.getMessage(), fault);
    }
  }

  private static Collection<? extends Certificate> certificates(Attachment file)
      throws IOException {
    String text = file.text();
    byte[] bytes = text.contains("-----BEGIN") ? text.getBytes(US_ASCII) : file.bytes();
    try {
      return Optional.of(
              CertificateFactory.getInstance("X.509")
                  .generateCertificates(new ByteArrayInputStream(bytes)))
          .filter(found -> !found.isEmpty())
          .orElseThrow(CertificateException::new);
    } catch (CertificateException unusable) {
      throw new IOException(file.name() + " holds no certificate in PEM or DER", unusable);
    }
  }

  private static TrustManager[] managers(@Nullable KeyStore store) throws GeneralSecurityException {
    TrustManagerFactory factory =
        TrustManagerFactory.getInstance(TrustManagerFactory.getDefaultAlgorithm());
    factory.init(store);
    return factory.getTrustManagers();
  }
}
