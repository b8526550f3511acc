/** Commands about subjects, accounts and the audit trail. */
@NullMarked
package concord.cli.internal.people;

import org.jspecify.annotations.NullMarked;
