/** Starts the web console from a Java program. docs/console.md lists its routes. */
@NullMarked
package concord.console;

import org.jspecify.annotations.NullMarked;
