/** The files of a recording: raw journals, and the sample files derived from them. */
@NullMarked
package concord.study.internal.journal;

import org.jspecify.annotations.NullMarked;
