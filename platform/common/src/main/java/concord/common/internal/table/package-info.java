/** Reads users' tables and writes CSV. */
@NullMarked
package concord.common.internal.table;

import org.jspecify.annotations.NullMarked;
