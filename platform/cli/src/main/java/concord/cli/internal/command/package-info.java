/** What all commands share. */
@NullMarked
package concord.cli.internal.command;

import org.jspecify.annotations.NullMarked;
