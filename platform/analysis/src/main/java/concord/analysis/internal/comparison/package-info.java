/** Compares two channels of a study. */
@NullMarked
package concord.analysis.internal.comparison;

import org.jspecify.annotations.NullMarked;
