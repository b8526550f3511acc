/** A finished recording at any scale, from a day to a beat. */
@NullMarked
package concord.analysis.internal.review;

import org.jspecify.annotations.NullMarked;
