/** The simulated subject, and the playing of simulators to ports and files. */
@NullMarked
package concord.core.internal.simulation;

import org.jspecify.annotations.NullMarked;
