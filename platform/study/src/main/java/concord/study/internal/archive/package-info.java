/** A study in one file, and the merging of several sites' studies. */
@NullMarked
package concord.study.internal.archive;

import org.jspecify.annotations.NullMarked;
