package concord.client.people;

/**
 * A personal account.
 *
 * @param fullName as signatures print it
 * @param locked for now, after too many wrong passwords
 */
public record AccountInfo(
    String name, String fullName, AccountRole role, boolean disabled, boolean locked) {}
