/** Annotations that must look at a recording's values: exclusions, and the ties of blood gases. */
@NullMarked
package concord.analysis.internal.annotation;

import org.jspecify.annotations.NullMarked;
