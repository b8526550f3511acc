/** Small things that every other package uses. */
@NullMarked
package concord.core.internal.support;

import org.jspecify.annotations.NullMarked;
