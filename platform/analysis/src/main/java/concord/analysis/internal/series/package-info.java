/** One channel's values in time order. */
@NullMarked
package concord.analysis.internal.series;

import org.jspecify.annotations.NullMarked;
