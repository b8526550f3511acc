/** The study as exporters and publishers see it: only what may leave, as values or as means. */
@NullMarked
package concord.exchange.internal.view;

import org.jspecify.annotations.NullMarked;
