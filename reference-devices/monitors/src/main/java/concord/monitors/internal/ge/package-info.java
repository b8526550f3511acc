/** The S/5 computer interface of GE and Datex-Ohmeda monitors. */
@NullMarked
package concord.monitors.internal.ge;

import org.jspecify.annotations.NullMarked;
