/** Counts and reads processing runs that are still being written. */
@NullMarked
package concord.study.internal.run;

import org.jspecify.annotations.NullMarked;
