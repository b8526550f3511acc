/** Makes recordings from files. */
@NullMarked
package concord.capture.internal.importing;

import org.jspecify.annotations.NullMarked;
