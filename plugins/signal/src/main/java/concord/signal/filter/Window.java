package concord.signal.filter;

/** The latest values of a signal. */
public final class Window {
  private final double[] ring;
  private int next;
  private int size;

  public Window(int capacity) {
    ring = new double[capacity];
  }

  public void add(double value) {
    ring[next] = value;
    next = next + 1 == ring.length ? 0 : next + 1;
    size = Math.min(size + 1, ring.length);
  }

  /** Adds values, oldest first; no more than it can hold. */
  public void addAll(double[] values) {
    int toEnd = Math.min(values.length, ring.length - next);
    System.arraycopy(values, 0, ring, next, toEnd);
    System.arraycopy(values, toEnd, ring, 0, values.length - toEnd);
    next = (next + values.length) % ring.length;
    size = Math.min(size + values.length, ring.length);
  }

  public boolean isFull() {
    return size == ring.length;
  }

  /** A copy, oldest first. */
  public double[] values() {
    return values(new double[size]);
  }

  /** The same, in the given array if that has just the length. */
  public double[] values(double[] spare) {
    double[] values = spare.length == size ? spare : new double[size];
    int wrapped = size - next;
    System.arraycopy(ring, ring.length - wrapped, values, 0, wrapped);
    System.arraycopy(ring, 0, values, wrapped, next);
    return values;
  }
}
