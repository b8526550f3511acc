/** Decides what may go to a server, and has a plugin send it. */
@NullMarked
package concord.exchange.internal.push;

import org.jspecify.annotations.NullMarked;
