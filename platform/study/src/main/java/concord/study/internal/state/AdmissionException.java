package concord.study.internal.state;

import concord.common.internal.message.RefusedException;

/** Thrown when the approval or a subject's consent does not allow an enrolment or a recording. */
public final class AdmissionException extends RefusedException {
  AdmissionException(String message) {
    super(message);
  }
}
