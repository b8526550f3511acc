/** What a display shows of a running recording. */
@NullMarked
package concord.client.internal.live;

import org.jspecify.annotations.NullMarked;
