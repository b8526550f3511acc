/** Subjects, consent, accounts and the audit trail. */
@NullMarked
package concord.client.people;

import org.jspecify.annotations.NullMarked;
