/** The Data Export protocol of Philips IntelliVue monitors. */
@NullMarked
package concord.monitors.internal.intellivue;

import org.jspecify.annotations.NullMarked;
