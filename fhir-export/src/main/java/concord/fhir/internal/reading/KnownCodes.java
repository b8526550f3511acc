package concord.fhir.internal.reading;

import concord.api.Quantity;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/** What an Observation's code stands for. docs/fhir.md says how well each is confirmed. */
public final class KnownCodes {
  private static final String LOINC = "http://loinc.org|";
  private static final String OWN = "urn:uuid:6f1b7c52-3d0e-4a8b-9c47-2e5a81d4b9f3|";

  /** Both an oximeter's and a co-oximeter's saturation have it. */
  private static final String SATURATION = LOINC + "2708-6";

  /** {@code blood} is its kind, if the code says that. */
  record Meaning(Quantity quantity, String blood) {}

  private static final Map<String, Meaning> MEANINGS = new TreeMap<>();

  static {
    List<Quantity> gases = List.of(Quantity.PO2, Quantity.PCO2, Quantity.PH, Quantity.SO2);
    Map.of(
            "arterial",
            List.of("2703-7", "2019-8", "2744-1", "2708-6"),
            "venous",
            List.of("2705-2", "2021-4", "2746-6", "2711-0"),
            "",
            List.of("11556-8", "11557-6", "11558-4", "20564-1"))
        .forEach(
            (blood, codes) ->
                IntStream.range(0, gases.size())
                    .forEach(
                        at ->
                            MEANINGS.put(
                                LOINC + codes.get(at), new Meaning(gases.get(at), blood))));
    gases.forEach(gas -> MEANINGS.put(OWN + gas.id(), new Meaning(gas, "")));
    Map.of(
            "59408-5",
            Quantity.SPO2,
            "8889-8",
            Quantity.PULSE,
            "8867-4",
            Quantity.PULSE,
            "61006-3",
            Quantity.PERFUSION_INDEX,
            "33437-5",
            Quantity.PTCO2,
            "33022-5",
            Quantity.PTCCO2)
        .forEach((code, quantity) -> MEANINGS.put(LOINC + code, new Meaning(quantity, "")));
    MEANINGS.put("urn:iso:std:iso:11073:10101|151708", new Meaning(Quantity.ETCO2, ""));
  }

  private KnownCodes() {}

  /** Each as a system, a bar and a code. */
  public static List<String> ofBlood() {
    return MEANINGS.entrySet().stream()
        .filter(known -> known.getValue().quantity().isOfBlood())
        .map(Map.Entry::getKey)
        .toList();
  }

  /** A saturation counts as blood's only in a laboratory result, and any other code outranks it. */
  static Optional<Meaning> of(List<String> codes, boolean isLaboratory) {
    return codes.stream()
        .filter(code -> !code.equals(SATURATION))
        .map(MEANINGS::get)
        .filter(Objects::nonNull)
        .findFirst()
        .or(
            () ->
                !codes.contains(SATURATION)
                    ? Optional.empty()
                    : Optional.of(
                        isLaboratory
                            ? new Meaning(Quantity.SO2, "arterial")
                            : new Meaning(Quantity.SPO2, "")));
  }
}
