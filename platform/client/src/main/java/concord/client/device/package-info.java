/** Drivers, ports and simulators. */
@NullMarked
package concord.client.device;

import org.jspecify.annotations.NullMarked;
