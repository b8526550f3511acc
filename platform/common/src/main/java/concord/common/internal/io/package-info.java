/** Files, hashes and locks that survive a crash. */
@NullMarked
package concord.common.internal.io;

import org.jspecify.annotations.NullMarked;
