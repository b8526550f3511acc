/**
 * Transcutaneous carbon dioxide by dual lifetime referencing (Tufan and others, 2023; Golemi and
 * others, 2024).
 */
@NullMarked
package concord.ptcco2.internal;

import org.jspecify.annotations.NullMarked;
