/** Streaming filters that work in constant memory. */
@NullMarked
package concord.signal.filter;

import org.jspecify.annotations.NullMarked;
