package concord.client.people;

import java.util.List;

/** The codes of the subjects in a list who were enrolled now, and of those who had been before. */
public record ListEnrolmentResult(List<String> enrolled, List<String> alreadyEnrolled) {}
