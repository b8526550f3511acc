/** What the readers of tables share, and plugins need not see. */
@NullMarked
package concord.signal.internal.table;

import org.jspecify.annotations.NullMarked;
