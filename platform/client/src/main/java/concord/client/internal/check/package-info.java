/** Checks of what callers pass to the API. */
@NullMarked
package concord.client.internal.check;

import org.jspecify.annotations.NullMarked;
