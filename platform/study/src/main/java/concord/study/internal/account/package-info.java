/** Accounts and log-ins. */
@NullMarked
package concord.study.internal.account;

import org.jspecify.annotations.NullMarked;
