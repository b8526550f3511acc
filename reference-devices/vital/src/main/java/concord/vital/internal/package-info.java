/** The files of Vital Recorder, by its makers' description of the format. */
@NullMarked
package concord.vital.internal;

import org.jspecify.annotations.NullMarked;
