/** What the drivers of bedside monitors share: ISO/IEEE 11073 terms, channels and framing. */
@NullMarked
package concord.monitors.internal.common;

import org.jspecify.annotations.NullMarked;
