package concord.fhir.internal.push;

import static java.util.stream.Collectors.joining;

import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSSigner;
import com.nimbusds.jose.crypto.ECDSASigner;
import com.nimbusds.jose.crypto.RSASSASigner;
import com.nimbusds.jose.jwk.AsymmetricJWK;
import com.nimbusds.jose.jwk.JWK;
import com.nimbusds.jose.jwk.JWKSet;
import com.nimbusds.jwt.JWTClaimsSet;
import com.nimbusds.jwt.SignedJWT;
import concord.api.export.Destination;
import java.io.IOException;
import java.net.URI;
import java.security.GeneralSecurityException;
import java.security.KeyFactory;
import java.security.PrivateKey;
import java.security.interfaces.ECPrivateKey;
import java.security.spec.InvalidKeySpecException;
import java.security.spec.PKCS8EncodedKeySpec;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.util.Base64;
import java.util.Date;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A client's private key, which signs with RS384 or ES384. */
record ClientKey(String clientId, JWSHeader header, JWSSigner signer) {
  /** SMART allows five minutes, and clocks differ. */
  private static final Duration ASSERTION_LIFE = Duration.ofMinutes(4);

  private static final Pattern PEM = Pattern.compile("-----BEGIN PRIVATE KEY-----([^-]+)-----END");

  static ClientKey of(Destination.Smart smart) throws IOException {
    String text = smart.privateKey().text();
    String file = smart.privateKey().name();
    try {
      Matcher pem = PEM.matcher(text);
      Optional<JWK> jwk =
          pem.find() ? Optional.empty() : Optional.of(jwk(file, text, smart.keyId()));
      PrivateKey key =
          jwk.isPresent()
              ? ((AsymmetricJWK) jwk.get()).toPrivateKey()
              : pkcs8(Base64.getMimeDecoder().decode(pem.group(1)));
      String keyId =
          smart
              .keyId()
              .or(() -> jwk.map(JWK::getKeyID))
              .orElseThrow(
                  () -> new IOException(file + " does not say its key's id. Give --key-id"));
      JWSAlgorithm algorithm =
          key instanceof ECPrivateKey ? JWSAlgorithm.ES384 : JWSAlgorithm.RS384;
      JWSSigner signer =
          key instanceof ECPrivateKey elliptic ? new ECDSASigner(elliptic) : new RSASSASigner(key);
      if (!signer.supportedJWSAlgorithms().contains(algorithm)) {
        throw new JOSEException("another curve");
      }
      return new ClientKey(
          smart.clientId(),
          new JWSHeader.Builder(algorithm).type(JOSEObjectType.JWT).keyID(keyId).build(),
          signer);
    } catch (ParseException
        | JOSEException
        | GeneralSecurityException
        | IllegalArgumentException unusable) {
      // The cause is dropped, since a parser may quote the key.
      throw new IOException(
          file
              + " holds no private key of RSA (2048 bits or more) or P-384, as a JWK or as unencrypted PKCS #8. 'openssl pkcs8 -topk8 -nocrypt' converts other PEM files");
    }
  }

  @SuppressWarnings("JavaUtilDate") // Nimbus takes no other.
  String assertion(URI tokenEndpoint) throws IOException {
    SignedJWT jwt =
        new SignedJWT(
            header,
            new JWTClaimsSet.Builder()
                .issuer(clientId)
                .subject(clientId)
                .audience(tokenEndpoint.toString())
                .jwtID(UUID.randomUUID().toString())
                .expirationTime(Date.from(Instant.now().plus(ASSERTION_LIFE)))
                .build());
    try {
      jwt.sign(signer);
    } catch (JOSEException fault) {
      throw new IOException("The key could not sign: " + fault.getMessage(), fault);
    }
    return jwt.serialize();
  }

  private static JWK jwk(String file, String text, Optional<String> keyId)
      throws ParseException, IOException {
    List<JWK> keys =
        (text.contains("\"keys\"") ? JWKSet.parse(text).getKeys() : List.of(JWK.parse(text)))
            .stream().filter(key -> key instanceof AsymmetricJWK && key.isPrivate()).toList();
    if (keys.isEmpty()) {
      throw new ParseException("no private key", 0);
    } else if (keys.size() == 1 || keyId.isEmpty()) {
      return keys.get(0);
    }
    return keys.stream()
        .filter(key -> keyId.get().equals(key.getKeyID()))
        .findFirst()
        .orElseThrow(
            () ->
                new IOException(
                    "%s has no key '%s'. It has %s"
                        .formatted(
                            file,
                            keyId.get(),
                            keys.stream().map(JWK::getKeyID).collect(joining(", ")))));
  }

  private static PrivateKey pkcs8(byte[] encoded) throws GeneralSecurityException {
    try {
      return KeyFactory.getInstance("RSA").generatePrivate(new PKCS8EncodedKeySpec(encoded));
    } catch (InvalidKeySpecException notRsa) {
      return KeyFactory.getInstance("EC").generatePrivate(new PKCS8EncodedKeySpec(encoded));
    }
  }
}
