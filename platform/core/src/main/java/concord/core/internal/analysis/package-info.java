/** From pairs to findings, whether the pairs come from a study or from a user's table. */
@NullMarked
package concord.core.internal.analysis;

import org.jspecify.annotations.NullMarked;
