/** What the user wrote in study.toml, and the devices that it sets up. */
@NullMarked
package concord.study.internal.config;

import org.jspecify.annotations.NullMarked;
