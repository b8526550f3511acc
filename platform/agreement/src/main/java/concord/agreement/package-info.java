/**
 * Agreement between a test method and a reference, on arrays. Start at {@link
 * concord.agreement.Pairs}. A difference is test minus reference, and intervals are two-sided 95 %.
 */
@NullMarked
package concord.agreement;

import org.jspecify.annotations.NullMarked;
