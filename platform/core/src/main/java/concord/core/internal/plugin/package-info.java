/** The core's view of plugins, which knows nothing of the container that loads them. */
@NullMarked
package concord.core.internal.plugin;

import org.jspecify.annotations.NullMarked;
