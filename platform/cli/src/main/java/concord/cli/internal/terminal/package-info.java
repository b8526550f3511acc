/** Standard input and standard error: messages, status lines, keys and secrets. */
@NullMarked
package concord.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
