/** The command line. It reads options, calls the public API and prints the result. */
@NullMarked
package concord.cli.internal;

import org.jspecify.annotations.NullMarked;
