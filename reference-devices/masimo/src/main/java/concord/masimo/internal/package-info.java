/** Masimo's ASCII 1 lines and the Rad-8 trend file. */
@NullMarked
package concord.masimo.internal;

import org.jspecify.annotations.NullMarked;
