/** Finds out what is on a port, and writes devices into study.toml. */
@NullMarked
package concord.capture.internal.setup;

import org.jspecify.annotations.NullMarked;
