/** The threads and files of a recording, from ports or from simulators. */
@NullMarked
package concord.capture.internal.recording;

import org.jspecify.annotations.NullMarked;
