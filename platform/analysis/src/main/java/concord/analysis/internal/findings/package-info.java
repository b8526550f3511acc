/** Everything that is found in a set of pairs, whether from a study or from a user's table. */
@NullMarked
package concord.analysis.internal.findings;

import org.jspecify.annotations.NullMarked;
