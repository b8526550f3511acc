/** Decodes stored recordings again with other settings. */
@NullMarked
package concord.capture.internal.reprocessing;

import org.jspecify.annotations.NullMarked;
