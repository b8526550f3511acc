/** Binary packets that are described by settings, and read as the rows of a table. */
@NullMarked
package concord.signal.packet;

import org.jspecify.annotations.NullMarked;
