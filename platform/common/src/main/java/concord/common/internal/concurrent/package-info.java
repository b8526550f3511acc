/** Work on a second thread. */
@NullMarked
package concord.common.internal.concurrent;

import org.jspecify.annotations.NullMarked;
