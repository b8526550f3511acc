package concord.study.internal.archive;

import concord.common.internal.message.RefusedException;
import concord.study.internal.account.Secret;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.function.Supplier;
import org.bouncycastle.bcpg.HashAlgorithmTags;
import org.bouncycastle.bcpg.SymmetricKeyAlgorithmTags;
import org.bouncycastle.openpgp.PGPCompressedData;
import org.bouncycastle.openpgp.PGPEncryptedDataGenerator;
import org.bouncycastle.openpgp.PGPEncryptedDataList;
import org.bouncycastle.openpgp.PGPException;
import org.bouncycastle.openpgp.PGPLiteralData;
import org.bouncycastle.openpgp.PGPLiteralDataGenerator;
import org.bouncycastle.openpgp.PGPPBEEncryptedData;
import org.bouncycastle.openpgp.bc.BcPGPObjectFactory;
import org.bouncycastle.openpgp.operator.bc.BcPBEDataDecryptorFactory;
import org.bouncycastle.openpgp.operator.bc.BcPBEKeyEncryptionMethodGenerator;
import org.bouncycastle.openpgp.operator.bc.BcPGPDataEncryptorBuilder;
import org.bouncycastle.openpgp.operator.bc.BcPGPDigestCalculatorProvider;

/**
 * Encryption under a passphrase as RFC 4880 has it, so that {@code gpg --decrypt} opens an archive
 * when Concord is long gone.
 */
final class OpenPgp {
  private static final int MAX_STRETCHING = 0xff;
  private static final int BUFFER_BYTES = 1 << 16;

  /** Work on the plain bytes. */
  interface Use<S> {
    void accept(S stream) throws IOException;
  }

  private OpenPgp() {}

  static void encrypt(OutputStream out, Secret passphrase, Use<OutputStream> write)
      throws IOException {
    try {
      PGPEncryptedDataGenerator encryption =
          new PGPEncryptedDataGenerator(
              new BcPGPDataEncryptorBuilder(SymmetricKeyAlgorithmTags.AES_256)
                  .setWithIntegrityPacket(true));
      encryption.addMethod(
          new BcPBEKeyEncryptionMethodGenerator(
              passphrase.characters(),
              new BcPGPDigestCalculatorProvider().get(HashAlgorithmTags.SHA256),
              MAX_STRETCHING));
      try (OutputStream encrypted = encryption.open(out, new byte[BUFFER_BYTES]);
          OutputStream plain =
              new PGPLiteralDataGenerator()
                  .open(
                      encrypted,
                      PGPLiteralData.BINARY,
                      "",
                      PGPLiteralData.NOW,
                      new byte[BUFFER_BYTES])) {
        write.accept(plain);
      }
    } catch (PGPException fault) {
      throw new IOException(fault);
    }
  }

  /** What {@code read} got can be trusted only once this returns. */
  static void decrypt(InputStream in, Supplier<Secret> passphrase, Use<InputStream> read)
      throws IOException {
    if (!(new BcPGPObjectFactory(in).nextObject() instanceof PGPEncryptedDataList methods)
        || !(methods.get(0) instanceof PGPPBEEncryptedData data)
        || !data.isIntegrityProtected()) {
      throw new RefusedException("it is not an archive that 'concord archive' wrote.");
    }
    try {
      Object packet =
          new BcPGPObjectFactory(
                  data.getDataStream(
                      new BcPBEDataDecryptorFactory(
                          passphrase.get().characters(), new BcPGPDigestCalculatorProvider())))
              .nextObject();
      if (packet instanceof PGPCompressedData compressed) {
        packet = new BcPGPObjectFactory(compressed.getDataStream()).nextObject();
      }
      if (!(packet instanceof PGPLiteralData plain)) {
        throw new PGPException("no literal data");
      }
      read.accept(plain.getInputStream());
      if (!data.verify()) {
        throw new RefusedException("it has been changed since it was encrypted.");
      }
    } catch (PGPException wrong) {
      throw new RefusedException("the passphrase is wrong, or the file is damaged.", wrong);
    }
  }
}
