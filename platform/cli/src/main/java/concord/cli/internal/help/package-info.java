/** Lays out the help of the commands. */
@NullMarked
package concord.cli.internal.help;

import org.jspecify.annotations.NullMarked;
