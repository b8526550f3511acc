/** Serial ports and TCP connections, behind one interface. */
@NullMarked
package concord.capture.internal.port;

import org.jspecify.annotations.NullMarked;
