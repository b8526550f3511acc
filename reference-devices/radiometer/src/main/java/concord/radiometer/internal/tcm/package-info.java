/** Transcutaneous monitors that send delimited lines. */
@NullMarked
package concord.radiometer.internal.tcm;

import org.jspecify.annotations.NullMarked;
