/** Numbers and lengths of time, written for people and read from them. */
@NullMarked
package concord.common.internal.text;

import org.jspecify.annotations.NullMarked;
