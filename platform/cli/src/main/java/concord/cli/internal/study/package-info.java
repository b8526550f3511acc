/** Commands about a study as a whole. */
@NullMarked
package concord.cli.internal.study;

import org.jspecify.annotations.NullMarked;
