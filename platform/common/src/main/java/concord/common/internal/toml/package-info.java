/** Reads TOML files, with errors that name the file and the line. */
@NullMarked
package concord.common.internal.toml;

import org.jspecify.annotations.NullMarked;
