/** Fits and checks calibrations. The models themselves come from the drivers. */
@NullMarked
package concord.analysis.internal.calibration;

import org.jspecify.annotations.NullMarked;
