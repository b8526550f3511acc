/** The real-time ASCII output of Nellcor oximeters. */
@NullMarked
package concord.nellcor.internal;

import org.jspecify.annotations.NullMarked;
