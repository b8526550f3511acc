/** Commands that make and annotate recordings. */
@NullMarked
package concord.cli.internal.recording;

import org.jspecify.annotations.NullMarked;
