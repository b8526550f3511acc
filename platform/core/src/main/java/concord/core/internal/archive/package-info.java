/** A study in one file, and the merging of several sites' studies. */
@NullMarked
package concord.core.internal.archive;

import org.jspecify.annotations.NullMarked;
