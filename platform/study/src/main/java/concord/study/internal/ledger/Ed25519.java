package concord.study.internal.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.KeyPair;
import java.security.KeyPairGenerator;
import java.security.PublicKey;
import java.security.Signature;
import java.security.spec.PKCS8EncodedKeySpec;
import java.security.spec.X509EncodedKeySpec;
import java.util.Base64;

/** Keys and signatures, written in Base64. */
public final class Ed25519 {
  private static final String NAME = "Ed25519";

  private Ed25519() {}

  public static KeyPair generate() {
    try {
      return KeyPairGenerator.getInstance(NAME).generateKeyPair();
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException("Java 17 has Ed25519", impossible);
    }
  }

  public static String publicKey(KeyPair pair) {
    return Base64.getEncoder().encodeToString(pair.getPublic().getEncoded());
  }

  public static KeyPair pair(String publicKey, byte[] pkcs8) throws GeneralSecurityException {
    return new KeyPair(
        parse(publicKey),
        KeyFactory.getInstance(NAME).generatePrivate(new PKCS8EncodedKeySpec(pkcs8)));
  }

  public static String sign(KeyPair pair, String text) {
    try {
      Signature signer = Signature.getInstance(NAME);
      signer.initSign(pair.getPrivate());
      signer.update(text.getBytes(UTF_8));
      return Base64.getEncoder().encodeToString(signer.sign());
    } catch (GeneralSecurityException impossible) {
      throw new IllegalStateException("An Ed25519 key can always sign", impossible);
    }
  }

  /** False too for a key or a signature that is malformed. */
  public static boolean verifies(String publicKey, String text, String signature) {
    try {
      Signature verifier = Signature.getInstance(NAME);
      verifier.initVerify(parse(publicKey));
      verifier.update(text.getBytes(UTF_8));
      return verifier.verify(Base64.getDecoder().decode(signature));
    } catch (GeneralSecurityException | IllegalArgumentException malformed) {
      return false;
    }
  }

  private static PublicKey parse(String publicKey) throws GeneralSecurityException {
    return KeyFactory.getInstance(NAME)
        .generatePublic(new X509EncodedKeySpec(Base64.getDecoder().decode(publicKey)));
  }
}
