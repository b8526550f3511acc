/** Works out corrections of transcutaneous values for drift and to a blood gas. */
@NullMarked
package concord.analysis.internal.adjustment;

import org.jspecify.annotations.NullMarked;
