/** Measures Concord beside what users would run in its place. */
@NullMarked
package concord.benchmarks.internal;

import org.jspecify.annotations.NullMarked;
