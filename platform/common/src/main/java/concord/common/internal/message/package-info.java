/** How services report to their user: refusals, warnings and progress. */
@NullMarked
package concord.common.internal.message;

import org.jspecify.annotations.NullMarked;
