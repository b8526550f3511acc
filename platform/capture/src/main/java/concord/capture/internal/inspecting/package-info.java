/** Finds out what a user's file is, by asking each driver. */
@NullMarked
package concord.capture.internal.inspecting;

import org.jspecify.annotations.NullMarked;
