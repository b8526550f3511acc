/** Serial ports and TCP connections, behind one interface. */
@NullMarked
package concord.core.internal.port;

import org.jspecify.annotations.NullMarked;
