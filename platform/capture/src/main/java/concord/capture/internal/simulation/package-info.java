/** The simulated subject, and the playing of simulators to ports and files. */
@NullMarked
package concord.capture.internal.simulation;

import org.jspecify.annotations.NullMarked;
