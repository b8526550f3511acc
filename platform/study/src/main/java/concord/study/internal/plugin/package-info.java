/** The loaded plugins, seen without the container that loads them. */
@NullMarked
package concord.study.internal.plugin;

import org.jspecify.annotations.NullMarked;
