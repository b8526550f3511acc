/** Bench figures from a sweep of gas levels: plateaus, response, noise, hysteresis and drift. */
@NullMarked
package concord.core.internal.bench;

import org.jspecify.annotations.NullMarked;
