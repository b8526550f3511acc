/** Experiments as phases that Concord leads an operator through. */
@NullMarked
package concord.core.internal.protocol;

import org.jspecify.annotations.NullMarked;
