package concord.client.people;

import java.util.Map;
import java.util.Optional;

/**
 * An enrolled person, known only by a code.
 *
 * @param status their consent or their withdrawal, in words
 * @param analysed false if a withdrawal has taken their data out of analyses
 * @param obstacle why they may not be recorded today
 */
public record SubjectInfo(
    String code,
    String status,
    boolean withdrawn,
    boolean analysed,
    Map<String, String> attributes,
    Optional<String> obstacle) {}
