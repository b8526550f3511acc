package concord.study.internal.account;

import static java.nio.charset.StandardCharsets.UTF_8;

import concord.common.internal.io.Disk;
import concord.common.internal.io.Json;
import concord.common.internal.io.Sha256;
import concord.common.internal.message.RefusedException;
import concord.study.internal.ledger.Ed25519;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyPair;
import java.security.SecureRandom;
import java.util.Base64;
import java.util.Optional;
import javax.crypto.AEADBadTagException;
import javax.crypto.Cipher;
import javax.crypto.SecretKeyFactory;
import javax.crypto.spec.GCMParameterSpec;
import javax.crypto.spec.PBEKeySpec;
import javax.crypto.spec.SecretKeySpec;

/**
 * A private key under a password, by PBKDF2 and AES-256-GCM. To open it is to log in, so no hash of
 * the password is kept. Binary parts are in Base64.
 */
public record KeyFile(int format, int iterations, String salt, String nonce, String sealedKey) {
  private static final int FORMAT = 1;
  private static final int ITERATIONS = 210_000;
  private static final int MAX_ITERATIONS = 20_000_000;
  private static final SecureRandom RANDOM = new SecureRandom();

  static void write(Path study, KeyPair pair, Secret password) throws IOException {
    KeyFile blank = new KeyFile(FORMAT, ITERATIONS, random(16), random(12), "");
    String publicKey = Ed25519.publicKey(pair);
    try {
      byte[] sealed =
          blank
              .cipher(Cipher.ENCRYPT_MODE, publicKey, password)
              .doFinal(pair.getPrivate().getEncoded());
      Disk.publish(
          path(study, publicKey),
          Json.STORED.writeValueAsString(
                  new KeyFile(
                      FORMAT,
                      ITERATIONS,
                      blank.salt,
                      blank.nonce,
                      Base64.getEncoder().encodeToString(sealed)))
              + "\n");
      Disk.syncFolder(study.resolve("keys"));
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException("Java 17 has PBKDF2 and AES-GCM", impossible);
    }
  }

  /** Empty if the password is wrong. */
  static Optional<KeyPair> open(Path study, String publicKey, Secret password) {
    Path file = path(study, publicKey);
    try {
      KeyFile stored = Json.STORED.readValue(Files.readAllBytes(file), KeyFile.class);
      if (stored.format > FORMAT) {
        throw RefusedException.newerFormat(file, stored.format, FORMAT);
      }
      return Optional.of(
          Ed25519.pair(
              publicKey,
              stored
                  .cipher(Cipher.DECRYPT_MODE, publicKey, password)
                  .doFinal(Base64.getDecoder().decode(stored.sealedKey))));
    } catch (AEADBadTagException wrongPassword) {
      return Optional.empty();
    } catch (IOException | GeneralSecurityException | IllegalArgumentException fault) {
      throw new RefusedException(
          "The account's key, "
              + file
              + ", is missing or damaged. Restore it, or have an investigator reset the password.",
          fault);
    }
  }

  public static Path path(Path study, String publicKey) {
    return study.resolve("keys").resolve(Sha256.of(publicKey).substring(0, 16) + ".json");
  }

  private Cipher cipher(int mode, String publicKey, Secret password)
      throws GeneralSecurityException {
    Base64.Decoder base64 = Base64.getDecoder();
    PBEKeySpec stretching =
        new PBEKeySpec(
            password.characters(), base64.decode(salt), Math.min(iterations, MAX_ITERATIONS), 256);
    Cipher cipher = Cipher.getInstance("AES/GCM/NoPadding");
    cipher.init(
        mode,
        new SecretKeySpec(
            SecretKeyFactory.getInstance("PBKDF2WithHmacSHA512")
                .generateSecret(stretching)
                .getEncoded(),
            "AES"),
        new GCMParameterSpec(128, base64.decode(nonce)));
    cipher.updateAAD(publicKey.getBytes(UTF_8));
    return cipher;
  }

  private static String random(int length) {
    byte[] bytes = new byte[length];
    RANDOM.nextBytes(bytes);
    return Base64.getEncoder().encodeToString(bytes);
  }
}
