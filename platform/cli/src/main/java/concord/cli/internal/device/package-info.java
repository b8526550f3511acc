/** Commands about drivers, ports and simulators. */
@NullMarked
package concord.cli.internal.device;

import org.jspecify.annotations.NullMarked;
