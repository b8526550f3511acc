/** Times as tables write them: which way is detected once, and then followed. */
@NullMarked
package concord.signal.internal.time;

import org.jspecify.annotations.NullMarked;
