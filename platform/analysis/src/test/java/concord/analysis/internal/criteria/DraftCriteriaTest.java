package concord.analysis.internal.criteria;

import static org.assertj.core.api.Assertions.assertThat;

import concord.analysis.internal.statistics.Evidence;
import concord.analysis.internal.statistics.SimulatedEvidence;
import concord.api.Quantity;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DraftCriteriaTest {
  private static final DraftStudy SOUND = new DraftStudy(150, 0.8, 1.5, subject -> 0.2);

  @Test
  void aSoundStudyMeetsEveryLine() throws IOException {
    assertThat(verdicts(SOUND.draw(1)))
        .hasSize(14)
        .allSatisfy(
            (line, verdict) -> assertThat(verdict).as(line).isEqualTo(Assessment.Verdict.MET));
  }

  @Test
  void oneSubjectWithoutAnAngleLeavesTheLinesOfItaOpen() throws IOException {
    Evidence evidence =
        SOUND.draw(
            1,
            subject ->
                subject.number() == 7 ? with(subject, "ita", "not taken") : subject.attributes());

    assertThat(lines(evidence, Assessment.Verdict.NOT_ASSESSABLE))
        .containsExactly("ita-low", "ita-high", "darkest");
  }

  @Test
  void theSexesMustBeMixedInEachGroup() throws IOException {
    // Half of all subjects are still women.
    Evidence evidence =
        SOUND.draw(
            1,
            subject ->
                subject.group() == 1
                    ? subject.attributes()
                    : with(subject, "sex", subject.group() == 0 ? "F" : "M"));

    assertThat(lines(evidence, Assessment.Verdict.NOT_MET)).containsExactly("sexes");
  }

  @Test
  void theDarkestGroupMustBeDarkEnough() throws IOException {
    Evidence evidence =
        SOUND.draw(
            1, subject -> with(subject, "ita", String.valueOf(Math.max(-49, subject.ita()))));

    assertThat(lines(evidence, Assessment.Verdict.NOT_MET)).containsExactly("darkest");
  }

  @Test
  void aStudyThatHardlyGoesLowShowsNoAccuracyFrom70() throws IOException {
    Evidence all = SOUND.draw(1);
    Evidence evidence = all.where(pair -> pair == 0 || all.pairs().reference(pair) >= 80);

    assertThat(lines(evidence, Assessment.Verdict.NOT_MET))
        .containsExactly("pairs", "pairs-each", "decades");
    assertThat(lines(evidence, Assessment.Verdict.NOT_ASSESSABLE))
        .containsExactly("arms", "low", "ita-low");
  }

  @Test
  void aContrastNeedsEveryGroupAllThroughItsRange() throws IOException {
    Evidence all = SOUND.draw(1);
    Evidence evidence =
        all.where(pair -> all.pairs().subject(pair) % 3 < 2 || all.pairs().reference(pair) >= 80);

    assertThat(lines(evidence, Assessment.Verdict.NOT_ASSESSABLE))
        .containsExactly("low", "ita-low");
  }

  @Test
  void lightSkinAloneShowsNothingOver100Degrees() throws IOException {
    Evidence evidence =
        SOUND.draw(1, subject -> with(subject, "ita", String.valueOf(30 + subject.ita() / 2)));

    assertThat(lines(evidence, Assessment.Verdict.NOT_ASSESSABLE))
        .containsExactly("ita-low", "ita-high");
  }

  @Test
  void pairsBelow70DoNotCount() throws IOException {
    SimulatedEvidence evidence = new SimulatedEvidence();
    IntStream.range(0, 3000)
        .forEach(
            pair ->
                evidence.add(
                    "S" + pair / 20, Map.of(), 69 + 1.5 * (pair % 20), 69 + 1.5 * (pair % 20)));

    assertThat(lines(evidence.of(Quantity.SPO2), Assessment.Verdict.NOT_MET)).contains("pairs");
  }

  @Test
  void aDeviceThatReadsHighOnDarkSkinFailsBothContrastsAbove85() throws IOException {
    assertThat(
            lines(
                new DraftStudy(150, 0.8, 1.5, subject -> 0.75 * subject.group()).draw(1),
                Assessment.Verdict.NOT_MET))
        .containsExactly("high", "ita-high");
  }

  private static Map<String, String> with(DraftStudy.Subject subject, String name, String value) {
    Map<String, String> attributes = new HashMap<>(subject.attributes());
    attributes.put(name, value);
    return attributes;
  }

  private static List<String> lines(Evidence evidence, Assessment.Verdict wanted)
      throws IOException {
    return verdicts(evidence).entrySet().stream()
        .filter(line -> line.getValue() == wanted)
        .map(Map.Entry::getKey)
        .toList();
  }

  private static Map<String, Assessment.Verdict> verdicts(Evidence evidence) throws IOException {
    Map<String, Assessment.Verdict> verdicts = new LinkedHashMap<>();
    Criteria.named("fda-2025-draft", Path.of(""))
        .assess(new CriteriaEvaluator(evidence, false)::measure)
        .lines()
        .forEach(line -> verdicts.put(line.id(), line.verdict()));
    return verdicts;
  }
}
