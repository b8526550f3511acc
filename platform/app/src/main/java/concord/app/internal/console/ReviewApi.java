package concord.app.internal.console;

import static java.util.stream.Collectors.toMap;

import concord.analysis.internal.annotation.ExclusionService;
import concord.analysis.internal.index.Index;
import concord.analysis.internal.review.TraceReader;
import concord.api.Range;
import concord.common.internal.message.RefusedException;
import concord.common.internal.text.Durations;
import concord.common.internal.text.Format;
import concord.study.internal.account.AccountService;
import concord.study.internal.account.Secret;
import concord.study.internal.annotation.AnnotationService;
import concord.study.internal.audit.SignatureService;
import concord.study.internal.event.Exclusion;
import concord.study.internal.event.JournalSummary;
import concord.study.internal.event.Permission;
import concord.study.internal.event.Tally;
import concord.study.internal.folder.StudyFolder;
import concord.study.internal.journal.Processing;
import concord.study.internal.state.AccessException;
import concord.study.internal.state.Recording;
import concord.study.internal.state.Run;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;

/** One finished recording. Times are in seconds since its start. */
record ReviewApi(TraceReader traces) {
  private static final int MAX_CHANNELS = 12;

  record Detail(
      RecordingRow recording,
      List<TraceReader.Listed> channels,
      List<MarkRow> marks,
      List<ExclusionRow> exclusions,
      List<RunRow> runs) {}

  /** An end that is NaN is open. */
  record ExclusionRow(int number, double fromS, double toS, String what, String reason) {}

  record RunRow(
      String device,
      String derivation,
      long lines,
      long skipped,
      long values,
      long good,
      int disconnections,
      String clock) {}

  List<Route> routes() {
    return List.of(
        Route.get(
            "/channels",
            Permission.READ,
            call ->
                call.reply(
                    List.copyOf(
                        traces.channels(call.study(), Optional.empty()).stream()
                            .collect(
                                toMap(
                                    TraceReader.Listed::name,
                                    one -> one,
                                    (first, second) -> first,
                                    LinkedHashMap::new))
                            .values()))),
        Route.get("/recordings/{id}", Permission.READ, this::detail),
        Route.get(
            "/recordings/{id}/trends",
            Permission.READ,
            call ->
                call.reply(
                    traces.trends(
                        call.study(),
                        call.recording(),
                        Stream.of(call.text("channels").split(",")).limit(MAX_CHANNELS).toList(),
                        span(call)))),
        Route.get(
            "/recordings/{id}/waveforms",
            Permission.READ,
            call -> call.reply(traces.waveforms(call.study(), call.recording(), span(call)))),
        Route.post("/recordings/{id}/exclusions", Permission.CORRECT, ReviewApi::exclude),
        Route.post("/recordings/{id}/restorations", Permission.CORRECT, ReviewApi::restore),
        Route.post("/recordings/{id}/signatures", Permission.READ, ReviewApi::sign));
  }

  private void detail(Call call) throws IOException {
    Recording recording = call.recording();
    Instant start = recording.manifest().start();
    ToDoubleFunction<Optional<Instant>> since =
        time ->
            time.map(moment -> Durations.seconds(Duration.between(start, moment)))
                .orElse(Double.NaN);
    Map<Integer, String> clocks;
    try (Index index = Index.open(call.study(), call.notices())) {
      clocks = recording.currentRuns().stream().collect(toMap(Run::id, index::clockOf));
    }
    call.reply(
        new Detail(
            RecordingRow.of(recording, call.study().config().zone()),
            traces.channels(call.study(), Optional.of(recording)),
            MarkRow.all(recording),
            recording.exclusions().entrySet().stream()
                .map(
                    numbered -> {
                      Exclusion one = numbered.getValue();
                      return new ExclusionRow(
                          numbered.getKey(),
                          since.applyAsDouble(Optional.ofNullable(one.from())),
                          since.applyAsDouble(Optional.ofNullable(one.to())),
                          Objects.toString(one.device(), "all devices")
                              + (one.channel() == null ? "" : "." + one.channel()),
                          one.reason());
                    })
                .toList(),
            recording.currentRuns().stream()
                .map(
                    run -> {
                      Processing how = run.summary().processing();
                      Tally tally = run.summary().tally();
                      return new RunRow(
                          run.device(),
                          how.plugin() + ", run " + how.number(),
                          tally.accepted(),
                          tally.rejected(),
                          tally.samples(),
                          tally.goodSamples(),
                          recording
                              .journal(run.device())
                              .map(JournalSummary::disconnections)
                              .orElse(0),
                          clocks.getOrDefault(run.id(), ""));
                    })
                .toList()));
  }

  private static void exclude(Call call) throws IOException {
    Recording recording = call.recording();
    Function<String, Optional<Instant>> moment =
        name ->
            call.number(name)
                .map(seconds -> recording.manifest().start().plus(Durations.ofSeconds(seconds)));
    long values =
        new ExclusionService(call.study())
            .exclude(
                recording,
                new Exclusion(
                    call.optional("device").orElse(null),
                    call.optional("channel").orElse(null),
                    moment.apply("from_s").orElse(null),
                    moment.apply("to_s").orElse(null),
                    call.text("reason")));
    call.done("Excluded " + Format.count(values, "value") + ".");
  }

  private static void restore(Call call) throws IOException {
    new AnnotationService(call.study())
        .restore(
            call.recording().id(),
            call.number("exclusion").orElse(0.0).intValue(),
            call.text("reason"));
    call.done("The exclusion is taken back.");
  }

  /** Being logged in is not enough: the password is given again, for this signature. */
  private static void sign(Call call) throws IOException {
    StudyFolder study = call.study();
    boolean hasAccount = study.actor().key().isPresent();
    if (hasAccount) {
      study.require(Permission.SIGN);
    }
    StudyFolder signer;
    try {
      signer =
          new AccountService(study)
              .logIn(
                  hasAccount ? study.actor().name() : call.text("user"),
                  new Secret(call.text("password")));
    } catch (AccessException wrong) {
      throw new AccessException(String.valueOf(wrong.getMessage()), false);
    }
    new SignatureService(signer).sign(call.recording().id(), call.text("meaning"));
    call.done("Signed.");
  }

  private static Range span(Call call) {
    double from = call.number("from_s").orElse(0.0);
    double to = call.number("to_s").orElse(from);
    if (to <= from) {
      throw new RefusedException("'to_s' must lie after 'from_s'.");
    }
    return new Range(from, to);
  }
}
