/** The serial formats of Nonin oximeters. */
@NullMarked
package concord.nonin.internal;

import org.jspecify.annotations.NullMarked;
