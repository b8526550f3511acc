/** Commands that send data out of a study, or merge it in. */
@NullMarked
package concord.cli.internal.exchange;

import org.jspecify.annotations.NullMarked;
