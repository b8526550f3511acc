/** Bytes to lines of text, for any device that speaks in lines. */
@NullMarked
package concord.signal.text;

import org.jspecify.annotations.NullMarked;
