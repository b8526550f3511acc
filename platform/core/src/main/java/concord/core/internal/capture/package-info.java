/** From ports, files and simulators, through raw journals and decoders, to sealed recordings. */
@NullMarked
package concord.core.internal.capture;

import org.jspecify.annotations.NullMarked;
