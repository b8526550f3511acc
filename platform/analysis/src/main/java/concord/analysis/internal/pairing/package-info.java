/** Matches test values with reference values in time, and estimates the lag between them. */
@NullMarked
package concord.analysis.internal.pairing;

import org.jspecify.annotations.NullMarked;
