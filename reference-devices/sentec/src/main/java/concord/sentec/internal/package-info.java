/** The on-line data of the Sentec Digital Monitor. */
@NullMarked
package concord.sentec.internal;

import org.jspecify.annotations.NullMarked;
