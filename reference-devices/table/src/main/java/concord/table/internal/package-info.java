/** Values in the columns of a delimited file or stream. */
@NullMarked
package concord.table.internal;

import org.jspecify.annotations.NullMarked;
