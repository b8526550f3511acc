package concord.fhir.internal;

import concord.api.Channel;
import concord.api.Quality;
import concord.api.Sample;
import concord.api.export.AlignedSample;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

/**
 * One device's Observations as JSON. They differ mostly in id, time and number, so HAPI encodes one
 * of each shape, and the rest are filled in.
 */
final class ObservationTemplates {
  /** A quote inside a JSON string is escaped, so only the elements themselves can match. */
  private static final Pattern HOLE =
      Pattern.compile(
          "(?<=\"(id|effectiveDateTime)\":\")[^\"]*|(?<=\"(valueQuantity)\":\\{\"value\":)[^,}]*");

  private final Observations observations;
  private final Hapi hapi;
  private final Map<Shape, Stencil> known = new HashMap<>();

  private record Shape(
      Channel channel,
      Quality quality,
      List<String> flags,
      boolean fromSpecimen,
      long seconds,
      String phase) {}

  /** One more piece of text than there are holes. */
  private record Stencil(List<String> pieces, List<String> holes) {}

  ObservationTemplates(Observations observations, Hapi hapi) {
    this.observations = observations;
    this.hapi = hapi;
  }

  String json(String id, AlignedSample aligned) {
    Sample sample = aligned.sample();
    Stencil stencil =
        known.computeIfAbsent(
            new Shape(
                sample.channel(),
                sample.quality(),
                sample.flags(),
                sample.specimen().isPresent(),
                sample.period().toSeconds(),
                aligned.phase()),
            shape -> cut(hapi.encode(observations.of(id, aligned))));
    StringBuilder json = new StringBuilder(1024).append(stencil.pieces().get(0));
    for (int at = 0; at < stencil.holes().size(); at++) {
      json.append(
              switch (stencil.holes().get(at)) {
                case "id" -> id;
                case "valueQuantity" -> Literals.text(sample.value());

                default -> Literals.text(aligned.time());
              })
          .append(stencil.pieces().get(at + 1));
    }
    return json.toString();
  }

  private static Stencil cut(String json) {
    return new Stencil(
        List.of(HOLE.split(json, -1)),
        HOLE.matcher(json)
            .results()
            .map(hole -> Objects.toString(hole.group(1), hole.group(2)))
            .toList());
  }
}
