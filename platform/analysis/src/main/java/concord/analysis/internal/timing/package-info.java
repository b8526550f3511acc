/** Fits each device's clock, and reads a run's results with their aligned times. */
@NullMarked
package concord.analysis.internal.timing;

import org.jspecify.annotations.NullMarked;
