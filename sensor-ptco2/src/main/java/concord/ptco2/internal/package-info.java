/** Transcutaneous oxygen from the lifetime of a film's luminescence (Vakhter and others, 2023). */
@NullMarked
package concord.ptco2.internal;

import org.jspecify.annotations.NullMarked;
