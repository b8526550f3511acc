/** The command line: a thin face over the core's services. */
@NullMarked
package concord.app.internal.cli;

import org.jspecify.annotations.NullMarked;
