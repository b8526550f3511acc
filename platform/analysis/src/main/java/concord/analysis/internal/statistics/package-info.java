/** Statistics that need more than the pairs: ranges of the reference, and subgroups. */
@NullMarked
package concord.analysis.internal.statistics;

import org.jspecify.annotations.NullMarked;
