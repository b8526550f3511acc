/** The files of a recording: raw journals, and the sample files derived from them. */
@NullMarked
package concord.core.internal.journal;

import org.jspecify.annotations.NullMarked;
