/** Experiments as phases through which Concord guides an operator. */
@NullMarked
package concord.capture.internal.protocol;

import org.jspecify.annotations.NullMarked;
