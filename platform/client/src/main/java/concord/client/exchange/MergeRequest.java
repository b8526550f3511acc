package concord.client.exchange;

import static concord.client.internal.check.Arguments.requireNoNull;

import concord.client.common.Request;
import concord.client.people.Password;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** Another site's archive, to be verified and brought into a study. */
public final class MergeRequest extends Request<MergeRequest> {

  private final Path archive;
  private Optional<Supplier<Password>> passphrase = Optional.empty();
  private long maxBytes = 64L << 30;

  private MergeRequest(Path archive) {
    super(MergeRequest.class);
    this.archive = archive;
  }

  public static MergeRequest of(Path archive) {
    requireNoNull(archive);
    return new MergeRequest(archive);
  }

  /** The passphrase, which is asked for only if the archive is encrypted. */
  public MergeRequest withPassphrase(Supplier<Password> passphrase) {
    return with(copy -> copy.passphrase = Optional.of(passphrase));
  }

  /** The most to which the archive may unpack. The default is 64 GiB. */
  public MergeRequest withMaxBytes(long maxBytes) {
    require(maxBytes > 0, "limit", "must be above 0.");
    return with(copy -> copy.maxBytes = maxBytes);
  }

  public Path archive() {
    return archive;
  }

  public Optional<Supplier<Password>> passphrase() {
    return passphrase;
  }

  public long maxBytes() {
    return maxBytes;
  }
}
