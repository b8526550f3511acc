/** Users' own tables, for commands that take one outside any study. */
@NullMarked
package concord.core.internal.table;

import org.jspecify.annotations.NullMarked;
