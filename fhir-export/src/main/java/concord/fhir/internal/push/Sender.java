package concord.fhir.internal.push;

import java.io.IOException;

/** Takes changes to a server, and notes in the receipts what became of each. */
interface Sender {
  void send(Change change) throws IOException;

  /** Sends any that were held back to travel together. */
  default void flush() throws IOException {}
}
