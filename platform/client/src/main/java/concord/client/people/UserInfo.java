package concord.client.people;

import java.util.List;
import java.util.Optional;

/**
 * Who is using a study.
 *
 * @param name that of the account, or else of the operating system's user
 * @param role empty unless they have logged in
 */
public record UserInfo(String name, Optional<AccountRole> role, List<Permission> permissions) {}
