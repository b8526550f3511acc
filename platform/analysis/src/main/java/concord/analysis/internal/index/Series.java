package concord.analysis.internal.index;

import concord.api.Channel;
import concord.study.internal.state.Run;
import java.time.Instant;

/**
 * One channel of one run in the index. Its samples have the ids {@code firstId} to {@code lastId}.
 */
public record Series(
    int id, Run run, Channel channel, long firstId, long lastId, Instant first, Instant last) {

  /** As users write it: {@code rad8.spo2}. */
  public String name() {
    return run.device() + "." + channel.name();
  }
}
