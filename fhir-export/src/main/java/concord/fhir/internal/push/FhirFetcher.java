package concord.fhir.internal.push;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import concord.api.Sample;
import concord.api.Specimen;
import concord.api.export.Fetcher;
import concord.fhir.internal.reading.FhirDriver;
import concord.fhir.internal.reading.KnownCodes;
import concord.fhir.internal.reading.ReadObservation;
import java.io.IOException;
import java.net.URLEncoder;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import tools.jackson.databind.JsonNode;

/**
 * Searches a patient's blood gases, page by page, and keeps the draws in which anything has
 * changed.
 */
final class FhirFetcher implements Fetcher {
  private static final int PAGE_SIZE = 100;
  private static final int MAX_PAGES = 1000;

  private final Server server;

  FhirFetcher(Server server) {
    this.server = server;
  }

  @Override
  public String driver() {
    return FhirDriver.ID;
  }

  @Override
  public Changes fetch(String patient, List<Span> spans, List<String> earlier) throws IOException {
    Map<Specimen, Map<String, ReadObservation>> before = new HashMap<>();
    earlier.forEach(file -> before.putAll(byDraw(ReadObservation.allIn(file))));
    List<ReadObservation> found = new ArrayList<>();
    for (Span span : spans) {
      found.addAll(search(patient, span));
    }
    Map<Specimen, Map<String, ReadObservation>> now = byDraw(found);
    // A search leaves out what was deleted, moved to another time or patient and, on some servers,
    // retracted.
    before.forEach(
        (draw, results) ->
            results.forEach(
                (id, result) -> {
                  if (spans.stream()
                      .anyMatch(span -> result.time().filter(span::contains).isPresent())) {
                    now.computeIfAbsent(draw, gone -> new TreeMap<>())
                        .putIfAbsent(id, result.retracted());
                  }
                }));
    // The latest report of a draw replaces the earlier ones whole, so all its results go together.
    now.entrySet()
        .removeIf(
            draw ->
                samples(draw.getValue())
                    .equals(samples(before.getOrDefault(draw.getKey(), Map.of()))));
    Set<String> standing =
        found.stream()
            .filter(result -> !result.isRetracted())
            .map(ReadObservation::id)
            .collect(toSet());
    List<ReadObservation> retracted =
        now.values().stream()
            .flatMap(results -> results.values().stream())
            .filter(ReadObservation::isRetracted)
            .toList();
    if (retracted.stream().anyMatch(result -> standing.contains(result.id()))) {
      server.warnAlways(
          "A result has moved to another time, and counts as a new draw. Any tie or exclusion of the old one must be made again; see 'concord draws'.");
    } else if (!retracted.isEmpty()) {
      server.warnAlways(
          "The server has retracted results, or no longer gives them. They are now invalid here too; see 'concord draws'.");
    }
    // The number sets it apart from an earlier file, when a correction is taken back.
    String heading =
        "{\"resourceType\":\"Bundle\",\"type\":\"collection\",\"id\":\"pull-%d\"}\n"
            .formatted(earlier.size() + 1);
    return new Changes(
        now.size(),
        heading
            + now.values().stream()
                .flatMap(results -> results.values().stream())
                .map(result -> result.json() + "\n")
                .collect(joining()));
  }

  private static Map<Specimen, Map<String, ReadObservation>> byDraw(List<ReadObservation> results) {
    Map<Specimen, Map<String, ReadObservation>> draws =
        new TreeMap<>(Comparator.comparing(Specimen::id));
    results.forEach(
        result ->
            result
                .specimen()
                .ifPresent(
                    draw ->
                        draws
                            .computeIfAbsent(draw, first -> new TreeMap<>())
                            .put(result.id(), result)));
    return draws;
  }

  private static List<Sample> samples(Map<String, ReadObservation> results) {
    return results.values().stream().flatMap(result -> result.sample().stream()).toList();
  }

  private List<ReadObservation> search(String patient, Span span) throws IOException {
    List<ReadObservation> found = new ArrayList<>();
    Optional<String> page =
        Optional.of(
            server.url(
                "Observation?patient=%s&code=%s&date=ge%s&date=le%s&_count=%d"
                    .formatted(
                        patient,
                        URLEncoder.encode(String.join(",", KnownCodes.ofBlood()), UTF_8),
                        span.from(),
                        span.to(),
                        PAGE_SIZE)));
    for (Set<String> seen = new HashSet<>(); page.isPresent(); ) {
      if (!seen.add(page.get()) || seen.size() > MAX_PAGES) {
        throw new IOException(
            "The server keeps sending more pages of results, so nothing was stored");
      }
      Answer answer = server.getPage(page.get());
      if (!answer.isSuccess()
          || !answer.body().path("resourceType").asString("").equals("Bundle")) {
        throw new IOException(
            "The server did not answer the search with results (" + answer.explanation() + ")");
      }
      requireComplete(answer.body());
      ReadObservation.in(answer.body()).forEach(found::add);
      page =
          answer
              .body()
              .path("link")
              .valueStream()
              .filter(link -> link.path("relation").asString("").equals("next"))
              .map(link -> link.path("url").asString(""))
              .findFirst();
    }
    // A server may ignore a parameter that it does not know.
    if (found.stream().anyMatch(result -> !result.patient().equals(patient))) {
      throw new IOException(
          "The server answered with another patient's results, so nothing was stored");
    }
    if (found.stream().anyMatch(result -> result.time().isEmpty())) {
      server.warn("Some results have no time of day, and are left out.");
    }
    return found.stream()
        .filter(result -> result.time().filter(span::contains).isPresent())
        .toList();
  }

  /** What a search leaves out is retracted, so it must have left nothing out by failing. */
  private static void requireComplete(JsonNode bundle) throws IOException {
    for (JsonNode entry : bundle.path("entry")) {
      for (JsonNode issue : entry.at("/resource/issue")) {
        if (issue.path("severity").asString("").matches("error|fatal")
            || issue
                .path("code")
                .asString("")
                .matches("incomplete|timeout|too-costly|transient|suppressed")) {
          throw new IOException(
              "The server says that its answer is not complete ("
                  + issue.path("diagnostics").asString(issue.path("code").asString(""))
                  + "), so nothing was stored");
        }
      }
    }
  }
}
