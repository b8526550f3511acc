/** Bench figures from a sweep of gas levels: plateaus, response, noise, hysteresis and drift. */
@NullMarked
package concord.analysis.internal.bench;

import org.jspecify.annotations.NullMarked;
