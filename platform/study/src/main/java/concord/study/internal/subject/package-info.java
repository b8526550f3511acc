/** Enrolment, consent and withdrawal. */
@NullMarked
package concord.study.internal.subject;

import org.jspecify.annotations.NullMarked;
