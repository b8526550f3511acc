/** What Concord's own tests share. */
@NullMarked
package concord.testing.internal;

import org.jspecify.annotations.NullMarked;
