/** A whole plugin, to copy. The device and its format are made up. */
@NullMarked
package com.example.thermometer.internal;

import org.jspecify.annotations.NullMarked;
