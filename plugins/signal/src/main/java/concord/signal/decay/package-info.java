/** Fits of exponential decays. */
@NullMarked
package concord.signal.decay;

import org.jspecify.annotations.NullMarked;
