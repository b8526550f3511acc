/** Small numerical helpers. */
@NullMarked
package concord.common.internal.math;

import org.jspecify.annotations.NullMarked;
