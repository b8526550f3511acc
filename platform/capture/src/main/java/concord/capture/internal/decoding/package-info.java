/** The one path from a raw journal through a plugin's decoder to a sample file. */
@NullMarked
package concord.capture.internal.decoding;

import org.jspecify.annotations.NullMarked;
