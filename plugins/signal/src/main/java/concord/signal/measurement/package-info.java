/** Tables of finished measurements, as monitors send them and people save them. */
@NullMarked
package concord.signal.measurement;

import org.jspecify.annotations.NullMarked;
