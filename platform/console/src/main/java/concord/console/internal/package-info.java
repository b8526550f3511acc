/** The console's server. */
@NullMarked
package concord.console.internal;

import org.jspecify.annotations.NullMarked;
