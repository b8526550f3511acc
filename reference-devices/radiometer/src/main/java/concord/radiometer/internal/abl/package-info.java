/**
 * Radiometer ABL blood-gas analysers: three ways of carrying records, and two grammars for them.
 */
@NullMarked
package concord.radiometer.internal.abl;

import org.jspecify.annotations.NullMarked;
