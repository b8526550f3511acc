/** Lines to rows of cells, for tables as instruments, spreadsheets and people save them. */
@NullMarked
package concord.signal.table;

import org.jspecify.annotations.NullMarked;
