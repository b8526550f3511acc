/** What calibration models share, and the use of a calibration in a decoder. */
@NullMarked
package concord.signal.calibration;

import org.jspecify.annotations.NullMarked;
