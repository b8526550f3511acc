package concord.analysis.internal.statistics;

import static org.assertj.core.api.Assertions.assertThat;

import concord.agreement.Pairs;
import concord.api.Quantity;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class CommonMomentsTest {
  @Test
  void devicesAreComparedOnlyWhereBothGaveAPairForOneSubject() {
    Evidence first =
        new SimulatedEvidence()
            .add("A", Map.of(), 91, 90)
            .add("A", Map.of(), 92, 90)
            .add("A", Map.of(), 93, 90)
            .add("B", Map.of(), 99, 90)
            .of(Quantity.SPO2);
    Evidence second =
        new SimulatedEvidence()
            .add("C", Map.of(), 80, 90)
            .add("A", Map.of(), 89, 90)
            .skip("A")
            .add("A", Map.of(), 87, 90)
            .of(Quantity.SPO2);

    Pairs errors = CommonMoments.errors(first, second);

    assertThat(
            IntStream.range(0, errors.size())
                .mapToObj(pair -> List.of(errors.test(pair), errors.reference(pair))))
        .containsExactly(List.of(1.0, -1.0), List.of(3.0, -3.0));
  }
}
