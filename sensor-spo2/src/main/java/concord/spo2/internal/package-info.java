/** SpO2 and pulse from raw red and infrared light. */
@NullMarked
package concord.spo2.internal;

import org.jspecify.annotations.NullMarked;
