package concord.client.people;

import java.util.List;
import java.util.Optional;

/**
 * What an ethics board has approved.
 *
 * @param description its number, protocol version and dates, in words
 * @param lapse why it is not in force today
 */
public record ApprovalInfo(
    String description, Optional<String> lapse, List<String> consentForms, boolean waiverAllowed) {}
