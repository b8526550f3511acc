/** Tests that every driver passes, and helpers for a driver's own tests. */
@NullMarked
package concord.testkit;

import org.jspecify.annotations.NullMarked;
