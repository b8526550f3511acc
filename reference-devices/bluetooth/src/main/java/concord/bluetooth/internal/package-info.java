/** The standard pulse-oximeter and heart-rate services of Bluetooth LE. */
@NullMarked
package concord.bluetooth.internal;

import org.jspecify.annotations.NullMarked;
